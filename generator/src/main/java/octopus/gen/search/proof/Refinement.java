package octopus.gen.search.proof;

import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import octopus.gen.search.domain.Candidates;
import octopus.gen.search.product.Product;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.progress.Progress;

/**
 * Explores until there is a proof or a real counterexample. An alarm that comes to nothing teaches
 * lemmas for the next exploration; when lemmas no longer help, the precision goes up.
 */
public final class Refinement {
  /** How many goals are followed for an alarm when it arises: a few states back on every way. */
  private static final int FIRST_LOOK = 40;

  /** How many first looks an exploration may take before they have to be earned. */
  private static final int FREE_LOOKS = 20;

  /** Each node earns this many goals, so that false alarms cost a fixed share of the work. */
  private static final int GOALS_PER_NODE = 3;

  /** How many goals are followed when nothing else is left: enough to cross a large parser. */
  private static final int LAST_LOOK = 3000;

  /** If this many last looks bring nothing, a higher level is the better hope. */
  private static final int LAST_LOOKS = 4;

  /** How many lemmas are taken from a backward search that did not end. Each costs questions. */
  private static final int LEMMAS_OF_A_GUESS = 40;

  /** How many further nodes are expanded in the hope of a better witness, or of more lemmas. */
  private static final int PATIENCE = 100;

  /** A long exploration also goes on for this fraction of its work, as starting anew is dearer. */
  private static final int OVERRUN = 4;

  /** How an exploration ended. */
  private enum Ending {
    COMPLETE,
    STOPPED,
    /** At a join that left a counter loose, for the two sides would then drift apart. */
    LOOSE_COUNTERS
  }

  private final Product product;
  private final Solver solver;
  private final Progress progress;
  private final Refuter refuter;
  private final Candidates candidates;
  private final Obstacle obstacle;
  private final Lemmas lemmas = new Lemmas();
  private final long effortBefore;
  private Precision precision;
  private int restarts;

  /** It has parts in the first exploration at most. */
  private Frame frame;

  /** The nodes expanded and the goals followed so far. */
  private long work;

  public Refinement(
      Product product,
      Solver solver,
      Progress progress,
      Refuter refuter,
      Precision precision,
      Frame frame) {
    this.refuter = refuter;
    this.product = product;
    this.solver = solver;
    this.progress = progress;
    this.candidates = new Candidates(product);
    this.obstacle = new Obstacle(product);
    this.precision = precision;
    this.frame = frame;
    this.effortBefore = solver.effort();
  }

  /** A proof; or nothing, if there is a witness or {@code effort} units of work are spent. */
  public Optional<Evidence.Proof> prove(long effort) {
    if (!solver.satisfiable(product.assumed())) {
      return Optional.of(vacuous());
    }
    while (!refuter.hasWitness() && spent() < effort) {
      int lemmasBefore = lemmas.size();
      Exploration exploration = explorationOf(product);
      Ending ending = explore(exploration, effort);
      if (ending == Ending.COMPLETE && exploration.alarms().isEmpty()) {
        return Optional.of(exploration.proof());
      }
      if (ending == Ending.COMPLETE && precision.correlates() && lemmas.size() == lemmasBefore) {
        lookAgain(exploration.alarms());
      }
      if (ending == Ending.LOOSE_COUNTERS) {
        precision = Precision.AFFINE;
      } else if (!refuter.hasWitness()) {
        refine(exploration, lemmas.size() > lemmasBefore);
      }
    }
    return Optional.empty();
  }

  /** Gives up the frame; or tries again with new lemmas; or else goes up a level. */
  private void refine(Exploration failed, boolean hasNewLemmas) {
    if (frame.size() > 0) {
      frame = new Frame(product.problem().terms());
    } else if (!hasNewLemmas || ++restarts > precision.restarts()) {
      refuter.adopt(failed);
      restarts = 0;
      precision = precision.next();
      if (!precision.correlates() && !failed.hasCounters()) {
        precision = precision.next();
      }
    }
  }

  /** A new exploration of another product of the same automata, with all that has been learnt. */
  public Exploration explorationOf(Product other) {
    return new Exploration(other, solver, candidates, lemmas, precision, frame);
  }

  /** The work, counting the solver's too. */
  private long spent() {
    return work + (solver.effort() - effortBefore) / Solver.EFFORT_PER_WORK;
  }

  /** Under an assumption that never holds, the initial TGF is a whole proof. */
  private static Evidence.Proof vacuous() {
    return new Evidence.Proof(List.of(new Evidence.Tgf(Template.INITIAL, List.of(), List.of())));
  }

  /** Stops before the work list runs out if there is a witness, or a better attempt is in view. */
  private Ending explore(Exploration exploration, long effort) {
    int lemmasBefore = lemmas.size();
    long began = work;
    long end = effort;
    long tracing = 0;
    int next = 0;
    do {
      if (exploration.lacksCounters()) {
        return Ending.LOOSE_COUNTERS;
      }
      while (next < exploration.alarms().size() && work < end) {
        Alarm alarm = exploration.alarms().get(next++);
        obstacle.fail();
        // Looking at alarms may take only a share of the work, for they may all be false.
        long credit =
            (long) FREE_LOOKS * FIRST_LOOK * precision.effort()
                + (long) GOALS_PER_NODE * exploration.size();
        if (alarm.node().distance < refuter.horizon() && tracing < credit) {
          long before = work;
          look(alarm, FIRST_LOOK, 0);
          tracing += work - before;
        }
      }
      if (refuter.takeTurn(exploration)) {
        return Ending.STOPPED;
      }
      boolean hopeless = next > 0 && !precision.correlates();
      if (end == effort && (refuter.hasWitness() || hopeless || lemmas.size() > lemmasBefore)) {
        end = Math.min(effort - 1, work + (work - began) / OVERRUN + PATIENCE);
      }
      if (work >= end || spent() >= effort) {
        return Ending.STOPPED;
      }
    } while (advance(exploration, refuter.horizon()));
    return Ending.COMPLETE;
  }

  private boolean advance(Exploration exploration, int horizon) {
    progress.poll();
    progress.reached(exploration.size());
    Template upcoming = exploration.upcoming();
    if (upcoming != null) {
      obstacle.visit(upcoming);
      progress.stuckOn(obstacle);
    }
    work++;
    return exploration.advance(horizon);
  }

  private void lookAgain(List<Alarm> alarms) {
    long end = work + (long) LAST_LOOKS * LAST_LOOK * precision.effort();
    for (int i = 0; i < alarms.size() && work < end && !refuter.hasWitness(); i++) {
      look(alarms.get(i), LAST_LOOK, LEMMAS_OF_A_GUESS);
    }
  }

  private void look(Alarm alarm, int budget, int lemmasIfUnfinished) {
    LongSupplier analysis =
        () -> refuter.analyse(alarm, budget * precision.effort(), lemmas, lemmasIfUnfinished);
    // At first a question that is too hard is passed over, since the next alarm may be an easy one.
    work +=
        precision.correlates() && !refuter.hasWitness()
            ? analysis.getAsLong()
            : solver.within(Integer.MAX_VALUE, () -> Optional.of(analysis.getAsLong())).orElse(1L);
  }
}
