package octopus.gen.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import octopus.gen.automaton.Evidence;
import octopus.gen.automaton.Problem;
import octopus.gen.automaton.State;
import octopus.gen.progress.Progress;
import octopus.gen.progress.Stopped;
import octopus.gen.solver.Solver;

/** Decides claims. The same problem always gets the same evidence. */
public final class Search {
  /** The work, in nodes and leads, that may go into a question that only adds to a report. */
  private static final long SIDE_QUESTION = 5_000;

  private static final long SURVEY = 100_000;

  private Search() {}

  /**
   * A proof, or a short counterexample.
   *
   * @throws Stopped if the run is cancelled, or the only difference found depends on an extern
   */
  public static Evidence decide(Problem problem, Solver solver, Progress progress) {
    return decide(
        new Refinement(
            new Product(problem, Product.Purpose.DECIDE), solver, progress, Precision.COARSE));
  }

  static Evidence decide(Refinement refinement) {
    Optional<Evidence.Proof> proof = refinement.prove(Long.MAX_VALUE);
    if (proof.isPresent()) {
      return proof.get();
    }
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
        new Refinement(
            new Product(problem, Product.Purpose.DECIDE), solver, progress, Precision.COARSE);
    if (!(decide(refinement) instanceof Evidence.Counterexample first)) {
      return List.of();
    }
    Map<String, Witness> byPlace = new LinkedHashMap<>();
    byPlace.put(place.apply(first), refinement.witness().orElseThrow());
    if (limit > 1) {
      refinement.survey(
          new Product(problem, Product.Purpose.LIST_DIFFERENCES),
          SURVEY,
          witness -> {
            if (witness.extern() == null) {
              byPlace.merge(
                  place.apply(witness.counterexample()),
                  witness,
                  BinaryOperator.minBy(Witness.BY_QUALITY));
            }
            return byPlace.size() < limit;
          });
    }
    List<Evidence.Counterexample> found = new ArrayList<>(List.of(first));
    byPlace.values().stream()
        .skip(1)
        .sorted(Witness.BY_QUALITY)
        .forEach(it -> found.add(it.counterexample()));
    return found;
  }

  /** Whether bounded effort proves that the claim holds unless a side runs out of packet. */
  public static boolean differOnlyWhenTruncated(Problem problem, Solver solver, Progress progress) {
    return new Refinement(
            new Product(problem, Product.Purpose.DECIDE_UNTRUNCATED),
            solver,
            progress,
            Precision.COARSE)
        .prove(SIDE_QUESTION)
        .isPresent();
  }
}
