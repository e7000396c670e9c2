package octopus.gen.search.counterexample;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import octopus.gen.search.execution.Candidate;
import octopus.gen.search.execution.ForwardSearch;
import octopus.gen.search.product.Product;
import octopus.gen.search.proof.Alarm;
import octopus.gen.search.proof.Exploration;
import octopus.gen.search.proof.Lemmas;
import octopus.gen.search.proof.Refinement;
import octopus.gen.search.proof.Refuter;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.progress.Progress;
import org.jspecify.annotations.Nullable;

/** The search for a counterexample. It keeps the best witness that any of its methods finds. */
public final class Falsifier implements Refuter {
  /** With more nodes than this for each state, the two sides are probably out of step. */
  private static final int SPRAWL = 3;

  /** The work that forward search gets at once when a proof is slow: enough for a wrong length. */
  private static final int HEAD_START = 50;

  /**
   * From then on the proof gets this many times its work, since most pairs are equivalent. That is
   * halved, down to an equal share, for each level of precision that fails.
   */
  private static final int PROOF_SHARE = 5;

  /** The work that goes into a shorter witness, or into completing one. Neither must be felt. */
  private static final int POLISH = 30;

  /**
   * How many goals are followed for each alarm once there is a witness: four times a first look.
   */
  private static final int GOALS = 160;

  /**
   * How many steps of forward search take about as long, with the small questions that they ask.
   */
  private static final int STEPS_PER_WORK = 32;

  /** The most effort that those questions take. */
  private static final int EFFORT_OF_A_STEP = 200;

  private static final Packet ANY = Packet.of(new byte[0]);

  private final Product product;
  private final Solver solver;
  private final Progress progress;
  private final Concretiser concretiser;
  private final List<Witness> found = new ArrayList<>();
  private final long effortBefore;
  private @Nullable Witness best;
  private @Nullable ForwardSearch forward;
  private boolean proofIsSlow;
  private int proofShare = PROOF_SHARE;

  /** The nodes and goals so far, and how much of all work went to the turns of {@link #forward}. */
  private long work;

  private long forwardWork;

  /** The steps of all forward searches, and the solver's effort that is a normal part of them. */
  private long steps;

  private long effortOfSteps;

  public Falsifier(Product product, Solver solver, Independence independence, Progress progress) {
    this.product = product;
    this.solver = solver;
    this.progress = progress;
    this.concretiser = new Concretiser(product.problem(), solver, independence);
    this.effortBefore = solver.effort();
  }

  @Override
  public boolean hasWitness() {
    return best != null;
  }

  @Override
  public int horizon() {
    return best == null || best.flaws() > 0 ? Integer.MAX_VALUE : best.length();
  }

  @Override
  public long analyse(Alarm alarm, int budget, Lemmas lemmas, int lemmasIfUnfinished) {
    AlarmAnalysis analysis = new AlarmAnalysis(product, solver, concretiser, progress, alarm);
    Witness witness = analysis.witness(budget);
    BackwardSearch search = analysis.search();
    if (witness == null) {
      search.teach(lemmas, search.isExhausted() ? Integer.MAX_VALUE : lemmasIfUnfinished);
    }
    keep(witness);
    work += search.followed();
    catchUp();
    return search.followed();
  }

  @Override
  public void adopt(Exploration exploration) {
    proofIsSlow = true;
    proofShare = Math.max(1, proofShare / 2);
  }

  @Override
  public boolean takeTurn(Exploration current) {
    work++;
    proofIsSlow |= current.size() > SPRAWL * product.states();
    return best == null && catchUp();
  }

  /** Gives forward search its share of the work, and says whether there is a witness then. */
  private boolean catchUp() {
    if (!proofIsSlow) {
      return false;
    }
    forward = forward == null ? new ForwardSearch(product, solver, ANY) : forward;
    while (best == null
        && !forward.isExhausted()
        && forwardWork < HEAD_START + (spent() - forwardWork) / proofShare) {
      long before = spent();
      advance(forward, Integer.MAX_VALUE, true).forEach(this::keep);
      forwardWork += spent() - before;
    }
    return best != null;
  }

  /** The best counterexample so far that does not depend on an unknown function. */
  public Optional<Evidence.Counterexample> counterexample() {
    return best == null || best.reliance() != null
        ? Optional.empty()
        : Optional.of(best.counterexample());
  }

  /** Takes the witness of a search for another purpose, if it is better. */
  public void takeBestOf(Falsifier other) {
    keep(other.best);
  }

  /**
   * Goes on from a witness that depends on an unknown function to one that does not.
   *
   * @throws Inconclusive if so much work finds none
   */
  public void findIndependent(Refinement refinement, long effort) {
    Sweep sweep = new Sweep(product, refinement);
    for (long end = spent() + effort;
        counterexample().isEmpty() && spent() < end && !sweep.isExhausted(); ) {
      sweep.next().forEach(this::keep);
    }
    Reliance all = requireNonNull(best).reliance();
    if (all != null) {
      for (Witness witness : found) {
        all = all.and(requireNonNull(witness.reliance()));
      }
      throw all.inconclusive(product.problem());
    }
  }

  /** Spends a little on a witness that is whole, and then on one that is shorter. */
  public void improve() {
    if (found.size() > 1) {
      keep(completed(requireNonNull(best)));
    }
    ForwardSearch search = new ForwardSearch(product, solver, ANY);
    for (long end = spent() + POLISH; spent() < end && !search.isExhausted(); ) {
      for (Witness witness : advance(search, horizon(), requireNonNull(best).isTruncated())) {
        keep(witness);
      }
    }
  }

  /**
   * Up to {@code limit} counterexamples with distinct places, beginning with the best. It takes
   * those that were met on the way, and ends when {@code effort} units of work have brought no new
   * place.
   */
  public List<Evidence.Counterexample> differences(
      Refinement refinement,
      int limit,
      long effort,
      Function<Evidence.Counterexample, String> place) {
    Enumeration listed = new Enumeration(requireNonNull(best), limit, place, this::completed);
    found.forEach(listed::offer);
    Sweep sweep =
        new Sweep(new Product(product.problem(), Product.Purpose.LIST_DIFFERENCES), refinement);
    for (long end = spent() + effort; !listed.isFull() && spent() < end && !sweep.isExhausted(); ) {
      for (Witness witness : sweep.next()) {
        end = listed.offer(witness) ? spent() + effort : end;
      }
    }
    return listed.counterexamples();
  }

  /**
   * A whole packet that begins as a truncated one does, if a little work finds one; otherwise the
   * same.
   */
  private Witness completed(Witness witness) {
    if (!witness.isTruncated() || witness.reliance() != null) {
      return witness;
    }
    ForwardSearch search = new ForwardSearch(product, solver, witness.counterexample().packet());
    // Passing the given bits takes a step for each firing.
    long end =
        spent()
            + POLISH
            + witness.counterexample().left().path().size()
            + witness.counterexample().right().path().size();
    Witness whole = witness;
    while (whole.isTruncated() && spent() < end && !search.isExhausted()) {
      for (Witness longer : advance(search, Integer.MAX_VALUE, false)) {
        whole = Witness.better(whole, longer);
      }
    }
    return whole;
  }

  private List<Witness> advance(ForwardSearch search, int horizon, boolean truncated) {
    progress.poll();
    long stepsBefore = search.work();
    long effort = solver.effort();
    List<Candidate> candidates = search.advance(horizon, truncated);
    steps += search.work() - stepsBefore;
    effortOfSteps += Math.min(solver.effort() - effort, EFFORT_OF_A_STEP);
    List<Witness> witnesses = new ArrayList<>();
    for (Candidate candidate : candidates) {
      Witness witness = concretiser.witness(candidate);
      // A replay takes time by the length of the path.
      work += 1 + candidate.pieces().size();
      if (witness != null) {
        witnesses.add(witness);
      }
    }
    return witnesses;
  }

  private void keep(@Nullable Witness witness) {
    if (witness != null) {
      Witness kept = best == null ? completed(witness) : witness;
      found.add(kept);
      best = Witness.better(best, kept);
    }
  }

  private long spent() {
    return work
        + steps / STEPS_PER_WORK
        + (solver.effort() - effortBefore - effortOfSteps) / Solver.EFFORT_PER_WORK;
  }

  /**
   * Goes on past the first witness, with what the refinement has learnt. The alarms of an
   * exploration cover a wide parser, and forward search, which gets the same work, a deep one.
   */
  private final class Sweep {
    private final Product swept;
    private final Exploration exploration;
    private final ForwardSearch paths;
    private boolean explored;
    private int analysed;

    /** By how much the work of the exploration exceeds that of the paths. */
    private long lead;

    Sweep(Product swept, Refinement refinement) {
      this.swept = swept;
      this.exploration = refinement.explorationOf(swept);
      this.paths = new ForwardSearch(swept, solver, ANY);
    }

    boolean isExhausted() {
      return explored && paths.isExhausted();
    }

    List<Witness> next() {
      long before = spent();
      boolean forwards = explored || (lead > 0 && !paths.isExhausted());
      List<Witness> witnesses = forwards ? advance(paths, Integer.MAX_VALUE, true) : explore();
      lead += forwards ? before - spent() : spent() - before;
      return witnesses;
    }

    private List<Witness> explore() {
      progress.poll();
      work++;
      if (analysed == exploration.alarms().size()) {
        explored = !exploration.advance(Integer.MAX_VALUE);
        return List.of();
      }
      Alarm alarm = exploration.alarms().get(analysed++);
      AlarmAnalysis analysis = new AlarmAnalysis(swept, solver, concretiser, progress, alarm);
      Witness witness = analysis.witness(GOALS);
      work += analysis.search().followed();
      return witness == null ? List.of() : List.of(witness);
    }
  }
}
