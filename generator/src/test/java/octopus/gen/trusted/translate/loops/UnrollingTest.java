package octopus.gen.trusted.translate.loops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.present.explain.Parsers;
import octopus.gen.search.Search;
import octopus.gen.search.loops.Advice;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.translate.type.Codes;
import org.junit.jupiter.api.Test;

/** Wrong advice must give neither a proof nor a difference. */
class UnrollingTest {
  private static final Semantics REJECTING = new Semantics(null, false, false, true);

  /** A run with an odd byte never ends, and the others end within 128 rounds. */
  private static final String DOWN_BY_TWO =
      """
      state start { pkt.extract(hdr.x); meta.m = %s; transition down; }
      state down { meta.m = meta.m - 2; transition select(meta.m) { 0: accept; _: down; } }
      """;

  private final Terms terms = new Terms();

  /** Takes one round of the only loop, which has one state, and then does as it is told. */
  private Automaton afterOneRound(String states, Semantics semantics, Edit edit) {
    return Unrolling.of(
        terms,
        Parsers.automaton(terms, states),
        semantics,
        unrolling -> {
          int state = unrolling.original().idleGraph().cyclicComponents().get(0).get(0);
          int branch = 0;
          while (unrolling.original().state(state).target(branch) != state) {
            branch++;
          }
          edit.make(unrolling, state, branch);
        });
  }

  private interface Edit {
    void make(Unrolling unrolling, int state, int branchBack);
  }

  /** Times out at once, on the ground that the given bits of meta.m are all that matters. */
  private static Edit timeOut(int changingBits, int depth) {
    return (unrolling, state, branch) -> {
      Map<Variable, BigInteger> changing = new HashMap<>();
      for (var write : unrolling.original().state(state).assignments()) {
        boolean counter = write.variable().name().equals("meta.m");
        changing.put(write.variable(), BigInteger.valueOf(counter ? changingBits : -1));
      }
      Recurrence recurrence = new Recurrence(List.of(state), changing, depth);
      unrolling.redirect(state, branch, unrolling.timeOut(recurrence).get(state));
    };
  }

  private boolean isProved(String first, Edit edit) {
    return Advice.isProved(terms, afterOneRound(DOWN_BY_TWO.formatted(first), REJECTING, edit));
  }

  @Test
  void aBranchMayBeDroppedOnlyIfNoRunTakesIt() {
    assertThat(isProved("2", Unrolling::drop)).isTrue();
    assertThat(isProved("hdr.x.v == 77 ? 8w4 : 8w2", Unrolling::drop)).isFalse();
  }

  @Test
  void aRunMayTimeOutOnlyIfItNeverEnds() {
    assertThat(isProved("hdr.x.v | 1", timeOut(0xfe, 0))).isTrue();
    assertThat(isProved("hdr.x.v | 1", timeOut(0xfe, 2))).isTrue();
    assertThat(isProved("200", timeOut(0xfe, 0))).isFalse();
    assertThat(isProved("200", timeOut(0xfe, 2))).isFalse();
  }

  @Test
  void aBitThatIsSaidToBeFixedMustNotChange() {
    assertThat(isProved("hdr.x.v | 1", timeOut(0x7e, 0))).isFalse();
  }

  @Test
  void aTimeoutThatIsWrongIsNoDifferenceThoughItsOneRunLooksRight() {
    Automaton left = afterOneRound(DOWN_BY_TWO.formatted("200"), REJECTING, timeOut(0xfe, 0));
    Term any = terms.bool(true);
    Term noTimeout =
        terms.not(
            terms.equal(
                left.legend().error(), terms.constant(Codes.WIDTH, Codes.of("ParserTimeout"))));
    Claim claim = new Claim(null, any, noTimeout, any, List.of(), List.of(), List.of());
    Problem problem = new Problem(terms, left, Automaton.nothing(Side.RIGHT), claim);
    Progress progress = new Progress();

    try (Solver solver = new Solver(terms, progress)) {
      assertThatThrownBy(() -> Search.decide(problem, solver, progress))
          .isInstanceOf(Stopped.class)
          .hasMessageContaining("wrongly unrolled");
    }
  }

  @Test
  void everyCaseOfEveryClaimRequiresTheFlagToBeDown() {
    Automaton left = afterOneRound(DOWN_BY_TWO.formatted("2"), REJECTING, Unrolling::drop);
    Term any = terms.bool(true);
    Claim given = new Claim(null, any, any, any, List.of(), List.of(), List.of());

    Claim claim = new Problem(terms, left, Automaton.nothing(Side.RIGHT), given).claim();

    assertThat(List.of(claim.bothAccept(), claim.bothReject(), claim.disagree()))
        .containsOnly(terms.not(left.misadvised(terms)));
  }

  @Test
  void adviceThatNoProofCouldCatchIsNotTaken() {
    String states = DOWN_BY_TWO.formatted("2");
    Edit elsewhere = (it, state, branch) -> it.redirect(state, branch, it.copy(Automaton.START, 1));

    assertThatThrownBy(() -> afterOneRound(states, REJECTING, elsewhere))
        .hasMessageContaining("redirects a branch to another state");
    assertThatThrownBy(() -> afterOneRound(states, REJECTING, (it, state, branch) -> {}))
        .hasMessageContaining("leaves a cycle");
    assertThatThrownBy(() -> afterOneRound(states, Semantics.PORTABLE, timeOut(0xfe, 0)))
        .hasMessageContaining("not asked for");
  }
}
