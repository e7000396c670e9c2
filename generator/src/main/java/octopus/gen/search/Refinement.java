package octopus.gen.search;

import java.util.List;
import java.util.Optional;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Explores until there is a proof or a real counterexample. A suspect that comes to nothing teaches
 * lemmas for the next exploration; when lemmas no longer help, the precision goes up.
 */
final class Refinement {
  /** How many leads are followed for a suspect when it arises, and when nothing else is left. */
  private static final int FIRST_LOOK = 40;

  private static final int LAST_LOOK = 3000;

  /** How many lemmas are taken from a backtrace that did not end. */
  private static final int LEMMAS_OF_A_GUESS = 40;

  /** How many further nodes are expanded in the hope of a better witness, or of more lemmas. */
  private static final int PATIENCE = 100;

  /** The work that goes into a better witness once the search is over. */
  private static final int POLISH = 300;

  /** With more nodes than this for each state, the two sides are probably out of step. */
  private static final int SPRAWL = 3;

  /** How much of the solver's effort takes about as long as a unit of work. */
  private static final int EFFORT_PER_WORK = 50;

  private final Product product;
  private final Solver solver;
  private final Progress progress;
  private final Hints hints;
  private final Lemmas lemmas = new Lemmas();
  private final long effortBefore;
  private Precision precision;

  /** It has parts in the first exploration at most. */
  private Frame frame;

  private @Nullable Witness best;
  private @Nullable Hunt hunt;

  /** The nodes expanded and the leads followed so far. */
  private long work;

  Refinement(Product product, Solver solver, Progress progress, Precision precision, Frame frame) {
    this.product = product;
    this.solver = solver;
    this.progress = progress;
    this.hints = new Hints(product);
    this.precision = precision;
    this.frame = frame;
    this.effortBefore = solver.effort();
  }

  /** The best witness, once {@link #prove} has given no proof within its effort. */
  Optional<Witness> witness() {
    return Optional.ofNullable(best);
  }

  /** A proof; or nothing, if there is a witness or {@code effort} units of work are spent. */
  Optional<Evidence.Proof> prove(long effort) {
    if (!solver.satisfiable(product.assumed())) {
      return Optional.of(vacuous());
    }
    for (int restarts = 0; best == null && spent() < effort; ) {
      int lemmasBefore = lemmas.size();
      Exploration exploration = new Exploration(product, solver, hints, lemmas, precision, frame);
      boolean complete = explore(exploration, effort);
      if (complete && exploration.suspects().isEmpty()) {
        return Optional.of(exploration.proof());
      }
      if (complete && best == null && precision.correlates() && lemmas.size() == lemmasBefore) {
        lookAgain(exploration.suspects());
      }
      if (best == null && frame.size() > 0) {
        frame = new Frame(product.problem().terms());
      } else if (best == null
          && (lemmas.size() == lemmasBefore || ++restarts > precision.restarts())) {
        hunt().adopt(exploration);
        precision = precision.next();
        restarts = 0;
      }
    }
    return Optional.empty();
  }

  /**
   * Offers the witnesses of one more exploration, until the survey is full or {@code effort} units
   * of work have brought no new place.
   */
  void survey(Product byCase, long effort, Survey survey) {
    Exploration exploration = new Exploration(byCase, solver, hints, lemmas, precision, frame);
    Hunt aside = new Hunt(new Probe(byCase, solver), solver, this::trail);
    long end = spent() + effort;
    int next = 0;
    while (!survey.isFull() && spent() < end) {
      Witness witness = null;
      if (next < exploration.suspects().size()) {
        Suspect suspect = exploration.suspects().get(next++);
        witness = trace(trail(suspect), suspect, FIRST_LOOK);
      } else if (!advance(exploration, Integer.MAX_VALUE)) {
        return;
      } else if (isSprawling(exploration)) {
        witness = aside.catchUp();
      }
      if (survey.offer(witness)) {
        end = spent() + effort;
      }
    }
  }

  /** Spends a little on looking for a better witness than the one that {@link #prove} found. */
  void improve() {
    Probe probe = new Probe(product, solver);
    for (long end = spent() + POLISH; spent() < end && !probe.isExhausted(); work++) {
      progress.poll();
      Witness witness = probe.advance(horizon());
      if (witness != null) {
        best = Witness.better(best, witness);
      }
    }
  }

  /** The work, counting the solver's too. */
  private long spent() {
    return work + (solver.effort() - effortBefore) / EFFORT_PER_WORK;
  }

  /** Under an assumption that never holds, the initial TGF is a whole proof. */
  private static Evidence.Proof vacuous() {
    return new Evidence.Proof(List.of(new Evidence.Tgf(Template.INITIAL, List.of(), List.of())));
  }

  /**
   * Returns whether the work list ran out. It stops sooner with a witness or a better attempt in
   * view.
   */
  private boolean explore(Exploration exploration, long effort) {
    int lemmasBefore = lemmas.size();
    long began = work;
    long end = effort;
    long tracing = 0;
    int next = 0;
    do {
      while (next < exploration.suspects().size() && work < end) {
        Suspect suspect = exploration.suspects().get(next++);
        // Looking at suspects may take only a share of the work, for they may all be false.
        long credit = 20L * FIRST_LOOK * precision.effort() + 3L * exploration.size();
        if (suspect.node().distance < horizon() && tracing < credit) {
          long before = work;
          look(suspect, FIRST_LOOK, 0);
          tracing += work - before;
        }
      }
      if ((best == null || best.flaws() > 0) && (hunt != null || isSprawling(exploration))) {
        Witness caught = hunt().catchUp();
        if (caught != null) {
          best = Witness.better(best, caught);
          if (caught.flaws() == 0) {
            return false;
          }
        }
      }
      boolean hopeless = next > 0 && !precision.correlates();
      if (end == effort && (best != null || hopeless || lemmas.size() > lemmasBefore)) {
        end = Math.min(effort - 1, work + (work - began) / 4 + PATIENCE);
      }
      if (work >= end || spent() >= effort) {
        return false;
      }
    } while (advance(exploration, horizon()));
    return true;
  }

  private boolean isSprawling(Exploration exploration) {
    return exploration.size() > SPRAWL * product.states();
  }

  private Hunt hunt() {
    if (hunt == null) {
      hunt = new Hunt(new Probe(product, solver), solver, this::trail);
    }
    return hunt;
  }

  private boolean advance(Exploration exploration, int horizon) {
    progress.poll();
    progress.reached(exploration.size());
    work++;
    return exploration.advance(horizon);
  }

  /** The length from which a packet is no better than the best one. */
  private int horizon() {
    return best == null || best.flaws() > 0 ? Integer.MAX_VALUE : best.length();
  }

  private void lookAgain(List<Suspect> suspects) {
    long end = work + 4L * LAST_LOOK * precision.effort();
    for (int i = 0; i < suspects.size() && work < end && best == null; i++) {
      look(suspects.get(i), LAST_LOOK, LEMMAS_OF_A_GUESS);
    }
  }

  private void look(Suspect suspect, int budget, int lemmasIfUnfinished) {
    Trail trail = trail(suspect);
    Witness witness = trace(trail, suspect, budget);
    if (witness == null) {
      Backtrace backtrace = trail.backtrace;
      backtrace.teach(lemmas, backtrace.isExhausted() ? Integer.MAX_VALUE : lemmasIfUnfinished);
    } else {
      best = Witness.better(best, witness);
    }
  }

  private Trail trail(Suspect suspect) {
    return new Trail(product, solver, progress, suspect);
  }

  private @Nullable Witness trace(Trail trail, Suspect suspect, int leads) {
    Witness found = trail.follow(leads * precision.effort() + 2 * suspect.node().depth);
    work += trail.backtrace.followed();
    return found == null && !trail.backtrace.isExhausted() ? trail.shortcut() : found;
  }
}
