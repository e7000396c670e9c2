package octopus.gen.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import octopus.gen.search.counterexample.Falsifier;
import octopus.gen.search.product.Product;
import octopus.gen.search.proof.Frame;
import octopus.gen.search.proof.Precision;
import octopus.gen.search.proof.Refinement;
import octopus.gen.search.proof.Refuter;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.solver.Solver;

/** Decides claims. The same problem always gets the same evidence. */
public final class Search {
  /**
   * A frame forgets that a header is invalid, so one with fewer parts is not worth a second try.
   */
  private static final int FEW_PARTS = 24;

  private Search() {}

  /**
   * A proof, or a short counterexample.
   *
   * @throws Stopped if the run is cancelled, or the only difference found depends on an extern
   */
  public static Evidence decide(Problem problem, Solver solver, Progress progress) {
    Product product = new Product(problem, Product.Purpose.DECIDE);
    Falsifier falsifier = new Falsifier(product, solver, progress);
    return decide(refinement(product, solver, progress, falsifier), falsifier);
  }

  static Evidence decide(Refinement refinement, Falsifier falsifier) {
    Optional<Evidence.Proof> proof = refinement.prove(Long.MAX_VALUE);
    return proof.isPresent() ? proof.get() : falsifier.counterexample();
  }

  /**
   * Up to {@code limit} counterexamples that have distinct places, beginning with the one that
   * {@link #decide} gives. The effort is bounded, so there may be more.
   */
  public static List<Evidence.Counterexample> differences(
      Problem problem,
      Solver solver,
      Progress progress,
      int limit,
      Function<Evidence.Counterexample, String> place) {
    Product product = new Product(problem, Product.Purpose.DECIDE);
    Falsifier falsifier = new Falsifier(product, solver, progress);
    Refinement refinement = refinement(product, solver, progress, falsifier);
    return refinement.prove(Long.MAX_VALUE).isPresent()
        ? List.of()
        : falsifier.differences(refinement, limit, sideEffort(product), place);
  }

  /** Whether bounded effort proves that the claim holds unless a side runs out of packet. */
  public static boolean differOnlyWhenTruncated(Problem problem, Solver solver, Progress progress) {
    Product product = new Product(problem, Product.Purpose.DECIDE_UNTRUNCATED);
    return refinement(product, solver, progress, new Falsifier(product, solver, progress))
        .prove(sideEffort(product))
        .isPresent();
  }

  private static Refinement refinement(
      Product product, Solver solver, Progress progress, Refuter refuter) {
    Frame frame = Frame.of(product.problem(), product.bothAccept());
    Frame worthwhile = frame.size() < FEW_PARTS ? new Frame(product.problem().terms()) : frame;
    return new Refinement(product, solver, progress, refuter, Precision.COARSE, worthwhile);
  }

  /** The work that may go into a question that only adds to a report. */
  private static long sideEffort(Product product) {
    return 5_000 + 4L * product.states();
  }
}
