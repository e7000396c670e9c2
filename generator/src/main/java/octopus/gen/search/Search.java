package octopus.gen.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.State;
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
    return decide(refinement(new Product(problem, Product.Purpose.DECIDE), solver, progress));
  }

  static Evidence decide(Refinement refinement) {
    Optional<Evidence.Proof> proof = refinement.prove(Long.MAX_VALUE);
    if (proof.isPresent()) {
      return proof.get();
    }
    refinement.improve();
    Witness witness = refinement.witness().orElseThrow();
    State.Choice extern = witness.extern();
    if (extern != null) {
      throw new Stopped(
          extern.position()
              + ": whether the parsers differ depends on the result of "
              + extern.cause()
              + ", an extern with no model");
    }
    return witness.counterexample();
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
    Refinement refinement =
        refinement(new Product(problem, Product.Purpose.DECIDE), solver, progress);
    if (!(decide(refinement) instanceof Evidence.Counterexample first)) {
      return List.of();
    }
    Survey survey = new Survey(refinement.witness().orElseThrow(), limit, place);
    Product byCase = new Product(problem, Product.Purpose.LIST_DIFFERENCES);
    refinement.survey(byCase, sideEffort(byCase), survey);
    List<Evidence.Counterexample> found = new ArrayList<>(List.of(first));
    found.addAll(survey.others());
    return found;
  }

  /** Whether bounded effort proves that the claim holds unless a side runs out of packet. */
  public static boolean differOnlyWhenTruncated(Problem problem, Solver solver, Progress progress) {
    Product product = new Product(problem, Product.Purpose.DECIDE_UNTRUNCATED);
    return refinement(product, solver, progress).prove(sideEffort(product)).isPresent();
  }

  private static Refinement refinement(Product product, Solver solver, Progress progress) {
    Frame frame = product.frame();
    Frame worthwhile = frame.size() < FEW_PARTS ? new Frame(product.problem().terms()) : frame;
    return new Refinement(product, solver, progress, Precision.COARSE, worthwhile);
  }

  /** The work that may go into a question that only adds to a report. */
  private static long sideEffort(Product product) {
    return 5_000 + 4L * product.states();
  }
}
