package octopus.gen.app.compare;

import java.util.List;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.ParserPair;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.compare.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Two programs that were compared.
 *
 * @param results at least one, in the order of their pairs
 * @param open the pairs that are undecided; there are none unless another pair differs
 * @param warnings the translation's and the checker's, each once
 */
public record Decision(
    Pairing pairing, List<Result> results, List<Open> open, List<String> warnings) {

  /** A pair that has no verdict, and why. */
  public record Open(ParserPair pair, String reason) {}

  /** The weakest of the parsers' verdicts. */
  public Verdict verdict() {
    Verdict weakest = Verdict.EQUIVALENT;
    for (Result result : results) {
      weakest = weakest.and(result.verdict());
    }
    return weakest;
  }

  /**
   * This decision for pairs of other sources, if it proves the very automata and claims that they
   * have; else null. Its certificates still name its own sources.
   */
  public @Nullable Decision covering(List<TranslatedPair> pairs) {
    boolean same = verdict() != Verdict.DIFFERENT && pairs.size() == results.size();
    for (int i = 0; same && i < pairs.size(); i++) {
      same = pairs.get(i).statement().equals(results.get(i).translated().statement());
    }
    return same
        ? new Decision(pairs.get(0).pairing(), results, List.of(), Comparison.warnings(pairs))
        : null;
  }

  /** The result, where the programs were not compared whole. */
  public Result only() {
    if (pairing.isWhole()) {
      throw new IllegalStateException("whole programs have a result for each parser");
    }
    return results.get(0);
  }
}
