package octopus.gen.present.explain;

import octopus.gen.present.source.SourceEdits;
import octopus.gen.present.wire.Sendable;
import octopus.gen.search.counterexample.Independence;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.progress.Stopped;

/** Explains one packet that is already known to show a difference. */
public final class OneDifference {
  private OneDifference() {}

  /**
   * The explanation, of a packet that takes the same paths and can be sent.
   *
   * @param problem about the pair's parsers, in which what is to be explained breaks the claim
   */
  public static Explanation of(
      TranslatedPair pair, Problem problem, Evidence.Counterexample example, Solver solver) {
    Explainer explainer = new Explainer(problem, SourceEdits.of(pair), solver);
    Evidence.Counterexample sendable =
        Sendable.onSamePaths(problem, example, new Independence(problem, solver)::holdsOf);
    try {
      return explainer.explain(explainer.analyse(sendable));
    } catch (Stopped e) {
      return explainer.bare(sendable);
    }
  }
}
