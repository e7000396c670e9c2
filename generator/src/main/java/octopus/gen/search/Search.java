package octopus.gen.search;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import octopus.gen.search.counterexample.Falsifier;
import octopus.gen.search.counterexample.Independence;
import octopus.gen.search.counterexample.TrueLength;
import octopus.gen.search.product.Product;
import octopus.gen.search.proof.Frame;
import octopus.gen.search.proof.Precision;
import octopus.gen.search.proof.Refinement;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.progress.Inconclusive;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import org.jspecify.annotations.Nullable;

/** The search that decides one claim. The same problem always gets the same evidence. */
public final class Search {
  /**
   * A frame forgets that a header is invalid, so one with fewer parts is not worth a second try.
   */
  private static final int FEW_PARTS = 24;

  /** The work that goes into a whole packet in place of a short one. It must hardly be felt. */
  private static final int UNTRUNCATED_WORK = 1500;

  private final Product product;
  private final Solver solver;
  private final Progress progress;
  private final Independence independence;
  private final Falsifier falsifier;
  private final Refinement refinement;

  /** The search among the packets on which neither side runs short, once it has been made. */
  private @Nullable Search untruncated;

  private boolean holdsUntruncated;

  /** The sides whose loops have been shown to be rightly unrolled. */
  private final Set<Side> advised = EnumSet.noneOf(Side.class);

  public Search(Problem problem, Solver solver, Progress progress) {
    this(new Product(problem, Product.Purpose.DECIDE), solver, progress);
  }

  private Search(Product product, Solver solver, Progress progress) {
    this(product, solver, progress, Precision.COARSE, worthwhileFrame(product));
  }

  Search(Product product, Solver solver, Progress progress, Precision precision, Frame frame) {
    this.product = product;
    this.solver = solver;
    this.progress = progress;
    this.independence = new Independence(product.problem(), solver);
    this.falsifier = new Falsifier(product, solver, independence, progress);
    this.refinement = new Refinement(product, solver, progress, falsifier, precision, frame);
  }

  /** The evidence of a search that is of no further use. */
  public static Evidence decide(Problem problem, Solver solver, Progress progress) {
    return new Search(problem, solver, progress).decide();
  }

  /**
   * A proof, or a short counterexample, on which neither side runs short if a bounded number of
   * steps finds such a one.
   *
   * @throws Inconclusive if every difference that is found depends on an unknown function
   * @throws Stopped if the run is cancelled before there is a proof or a counterexample
   */
  public Evidence decide() {
    try {
      Optional<Evidence.Proof> proof = refinement.prove(Long.MAX_VALUE);
      if (proof.isPresent()) {
        return proof.get();
      }
      if (falsifier.counterexample().isEmpty()) {
        falsifier.findIndependent(refinement, sideEffort(product));
      }
      falsifier.improve();
      Evidence.Counterexample example = falsifier.counterexample().orElseThrow();
      if (example.left().truncated() || example.right().truncated()) {
        falsifier.takeBestOf(untruncated().falsifier);
      }
    } catch (Stopped e) {
      if (falsifier.counterexample().isEmpty()) {
        throw e;
      }
    }
    return borneOut(
        withTrueLength(falsifier.counterexample().orElseThrow())
            .orElseThrow(
                () ->
                    new Inconclusive(
                        "the parsers differ if length() is not the packet's length, and no packet was found on which they differ if it is")));
  }

  /**
   * Whether the claim fails on a counterexample's packet and values whatever the unknown functions
   * are.
   */
  public boolean isIndependent(Evidence.Counterexample example) {
    return independence.holdsOf(example);
  }

  /**
   * In place of {@link #decide}, for a question that only adds to a report: a proof or any
   * counterexample, if a bounded number of steps finds one.
   */
  public Optional<Evidence> attempt() {
    return attempt(sideEffort(product));
  }

  private Optional<Evidence> attempt(long work) {
    Optional<Evidence.Proof> proof =
        solver.within(work * Solver.EFFORT_PER_WORK, () -> refinement.prove(work));
    return proof.isPresent()
        ? Optional.of(proof.get())
        : falsifier.counterexample().map(this::borneOut);
  }

  /**
   * Goes on from a search that gave a counterexample, to up to {@code limit} that have distinct
   * places, beginning with that one. The steps are bounded, so there may be more.
   */
  public List<Evidence.Counterexample> differences(
      int limit, Function<Evidence.Counterexample, String> place) {
    return falsifier.differences(refinement, limit, sideEffort(product), place).stream()
        .flatMap(example -> withTrueLength(example).stream())
        .map(this::borneOut)
        .toList();
  }

  private Optional<Evidence.Counterexample> withTrueLength(Evidence.Counterexample example) {
    return TrueLength.of(product.problem(), example, this::isIndependent);
  }

  /** Whether bounded effort proves that the claim holds unless a side runs out of packet. */
  public boolean differsOnlyWhenTruncated() {
    untruncated();
    return holdsUntruncated;
  }

  /**
   * One run cannot show that a loop never ends. So a counterexample that rests on the advice about
   * a side's loops counts only once there is a proof of that advice.
   */
  private Evidence.Counterexample borneOut(Evidence.Counterexample example) {
    Problem problem = product.problem();
    for (Side side : Side.values()) {
      if (problem.side(side).restsOnAdvice(problem.terms(), example.run(side))
          && !advised.contains(side)) {
        Search alone = new Search(problem.adviceAlone(side), solver, progress);
        if (alone.refinement.prove(Long.MAX_VALUE).isEmpty()) {
          throw new Stopped(
              "internal error: a loop of the " + side + " parser was wrongly unrolled");
        }
        advised.add(side);
      }
    }
    return example;
  }

  private Search untruncated() {
    if (untruncated == null) {
      untruncated =
          new Search(
              new Product(product.problem(), Product.Purpose.DECIDE_UNTRUNCATED), solver, progress);
      holdsUntruncated =
          untruncated.attempt(UNTRUNCATED_WORK + 2L * product.states()).orElse(null)
              instanceof Evidence.Proof;
    }
    return untruncated;
  }

  private static Frame worthwhileFrame(Product product) {
    Frame frame = Frame.of(product.problem(), product.bothAccept());
    return frame.size() < FEW_PARTS ? new Frame(product.problem().terms()) : frame;
  }

  /**
   * The work for a question beside the main one: a fraction of a second, and a look at each state.
   */
  private static long sideEffort(Product product) {
    return 5_000 + 4L * product.states();
  }
}
