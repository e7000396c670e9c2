package octopus.gen.present.explain;

import static octopus.gen.present.explain.Parsers.compare;
import static org.assertj.core.api.Assertions.assertThat;

import octopus.gen.search.Search;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Evidence.Counterexample;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import org.junit.jupiter.api.Test;

class DifferenceListerTest {
  private static final String LEFT =
      "state start { pkt.extract(hdr.x); transition select(hdr.x.v) { 0..9: accept; } }\n";

  private final Parsers.Compared pair = compare(LEFT, LEFT.replace("9", "8"));
  private final Problem problem = pair.problem();
  private final Progress progress = new Progress();

  private Differences explained(Runnable afterSearch, Progress later) {
    try (Solver solver = new Solver(problem.terms(), progress)) {
      Search search = new Search(problem, solver, progress);
      Counterexample example = (Counterexample) search.decide();
      afterSearch.run();
      return new DifferenceLister(pair.translated(), search, solver, later).list(example, 3);
    }
  }

  @Test
  void aDifferenceIsReportedWhenTheTimeRunsOutAfterItWasFound() {
    Differences it = explained(() -> progress.cancel("the time is up"), progress);

    assertThat(it.shortfall()).isEqualTo("the time is up");
    assertThat(it.text(false))
        .contains(
            "left accepts after 1 byte; right rejects with NoMatch", "0  09", "start (left.p4:1)")
        .endsWith("The explanation is not complete: the time is up\n");
  }

  @Test
  void whatWasExplainedBeforeAFaultIsKept() {
    Differences it = explained(() -> {}, null);

    assertThat(it.shortfall()).contains("internal error", "NullPointerException");
    assertThat(it.list().get(0).cause()).isNotNull();
    assertThat(it.list().get(0).suggestions()).isEmpty();
  }

  @Test
  void aDifferenceThatNeedsAHugePacketIsReportedWithLessExplanation() {
    String skips =
        """
        state start {
          pkt.extract(hdr.p);
          verify(hdr.p.a == 255, error.NoMatch);
          pkt.advance((bit<32>) (hdr.p.a ++ hdr.p.b) * 8);
          transition accept;
        }
        """;

    Differences it = compare(skips, skips.replace("accept", "reject")).differences();

    assertThat(it.shortfall()).isEqualTo("the runs are too long");
    assertThat(it.text(false)).contains("left accepts");
  }

  @Test
  void aLongLoopTakesLittleOfTheSolversWork() {
    String skips =
        """
        state start {
          pkt.extract(hdr.x);
          verify(hdr.x.v >= 250, error.NoMatch);
          pkt.advance((bit<32>) hdr.x.v * 8);
          transition accept;
        }
        """;
    Parsers.Compared compared = compare(skips, skips.replace("accept", "reject"));
    Terms terms = compared.problem().terms();
    try (Solver solver = new Solver(terms, progress)) {
      Counterexample example = (Counterexample) Search.decide(compared.problem(), solver, progress);
      long before = solver.effort();
      new Explainer(compared.problem(), compared.sources(), solver).analyse(example);

      assertThat(example.packet().length()).isGreaterThan(2000);
      assertThat(solver.effort() - before).isLessThan(10_000);
    }
  }
}
