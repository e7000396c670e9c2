package octopus.gen.present.explain;

import java.util.List;
import octopus.gen.search.Search;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.compare.Part;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.translate.claim.ClaimOption;
import octopus.gen.trusted.translate.claim.Formula;
import octopus.gen.trusted.translate.claim.Rule;

/** Warns of a condition under which a proof says nothing about the packets that matter. */
public final class EmptyClaims {
  private EmptyClaims() {}

  /**
   * Those that bounded effort shows. Past the time limit there are none, so that no verdict is
   * lost.
   */
  public static List<String> warnings(TranslatedPair pair, Solver solver, Progress progress) {
    Term assumed = pair.problem().claim().assume();
    try {
      if (assumed != null && solver.isTractable(assumed) && !solver.satisfiable(assumed)) {
        String both = pair.question().semantics().fromWire() ? " together with --from-wire" : "";
        return List.of("--assume: no inputs satisfy it" + both + ", so the claim says nothing");
      }
      List<String> options =
          pair.question().clauses().stream()
              .filter(
                  it ->
                      it instanceof Formula
                          ? it.option() != ClaimOption.REQUIRE
                          : it instanceof Rule rule && rule.kind() == Rule.Kind.PARSER)
              .map(it -> "--" + it.option())
              .distinct()
              .toList();
      boolean twoParsers = pair.pair().part() == Part.PARSERS && !pair.pair().isOneSided();
      return twoParsers && !options.isEmpty() && comparesNoPacket(pair, solver, progress)
          ? List.of(
              String.join(", ", options)
                  + ": this leaves no accepted packet to compare in "
                  + pair.pair())
          : List.of();
    } catch (Stopped e) {
      return List.of();
    }
  }

  /** Whether every packet that both sides accept alike, if there is one, is excused whole. */
  private static boolean comparesNoPacket(TranslatedPair pair, Solver solver, Progress progress) {
    Problem problem = pair.problem();
    Terms terms = problem.terms();
    Term any = terms.bool(true);
    Claim claim =
        new Claim(
            problem.claim().assume(),
            pair.excused(Rule.ALL),
            any,
            any,
            List.of(),
            List.of(),
            List.of());
    Search search =
        new Search(new Problem(terms, problem.left(), problem.right(), claim), solver, progress);
    return search.attempt().orElse(null) instanceof Evidence.Proof;
  }
}
