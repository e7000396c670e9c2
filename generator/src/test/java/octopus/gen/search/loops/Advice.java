package octopus.gen.search.loops;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import octopus.gen.search.Search;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;

/** Puts the advice about a left automaton's loops to the search. */
public final class Advice {
  private Advice() {}

  /** Whether the weakest claim is proved of it. The search may never answer with a difference. */
  public static boolean isProved(Terms terms, Automaton unrolled) {
    Term any = terms.bool(true);
    Claim claim = new Claim(null, any, any, any, List.of(), List.of(), List.of());
    Problem problem = new Problem(terms, unrolled, Automaton.nothing(Side.RIGHT), claim);
    Progress progress = new Progress();
    try (Solver solver = new Solver(terms, progress)) {
      assertThat(Search.decide(problem, solver, progress)).isInstanceOf(Evidence.Proof.class);
      return true;
    } catch (Stopped e) {
      assertThat(e).hasMessageContaining("a loop of the left parser was wrongly unrolled");
      return false;
    }
  }
}
