package octopus.gen.search.loops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import octopus.gen.present.explain.Parsers;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.loops.Unrolling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoopAnalysisTest {
  private final Terms terms = new Terms();

  private Automaton unrolled(Automaton automaton) {
    return Unrolling.of(terms, automaton, Semantics.PORTABLE, LoopAnalysis.adviser(new Progress()));
  }

  /** Unrolls a parser that has such a cycle, and tries both forms on each value of a first byte. */
  private Automaton unrolledAlike(String states) {
    Automaton before = Parsers.automaton(terms, states);
    Automaton after = unrolled(before);
    assertThat(before.idleGraph().isAcyclic()).isFalse();
    assertThat(after.idleGraph().isAcyclic()).isTrue();
    assertThat(Advice.isProved(terms, after)).isTrue();
    assertThat(after.states()).extracting(State::name).doesNotHaveDuplicates();
    assertThat(after.legend()).isSameAs(before.legend());
    for (int first = 0; first < 256; first++) {
      Packet packet = Packet.of(new byte[] {(byte) first, 2, 1, 0});
      assertThat(behaviour(after, packet)).isEqualTo(behaviour(before, packet));
    }
    return after;
  }

  private List<Object> behaviour(Automaton automaton, Packet packet) {
    Run run = Run.of(terms, automaton, packet, Map.of(), List.of());
    run.values().remove(automaton.misadvised(terms), BigInteger.ZERO);
    return List.of(
        run.accepted(),
        run.consumed(),
        run.values(),
        run.path().stream().map(firing -> automaton.state(firing.state()).origin()).toList());
  }

  private Refusal refusal(String states) {
    Automaton automaton = Parsers.automaton(terms, states);
    return catchThrowableOfType(Refusal.class, () -> unrolled(automaton));
  }

  private static long copies(Automaton automaton, String state) {
    return automaton.states().stream().filter(it -> it.origin().state().equals(state)).count();
  }

  @Test
  void anAutomatonWhoseLoopsAllConsumeIsReturnedAsItIs() {
    Automaton automaton =
        Parsers.automaton(
            terms,
            "state start { pkt.extract(hdr.x); transition select(hdr.x.v) { 0: start; } }\n");

    assertThat(unrolled(automaton)).isSameAs(automaton);
  }

  @Test
  void aWideCounterIsUnrolledFromTheConstantThatItStartsAt() {
    Automaton automaton =
        unrolledAlike(
            """
            bit<32> i = 0;
            state start { pkt.extract(hdr.x); transition select(hdr.x.v) { 1: start; _: add; } }
            state add {
              meta.m = meta.m + hdr.x.v;
              i = i + 1;
              transition select(i) { 3: accept; default: add; }
            }
            """);

    assertThat(copies(automaton, "add")).isEqualTo(3);
  }

  @Test
  void aByteThatCountsFromAnyValueTakes256Rounds() {
    Automaton automaton =
        unrolledAlike(
            """
            state start { pkt.extract(hdr.x); transition count; }
            state count {
              hdr.x.v = hdr.x.v + 1;
              transition select(hdr.x.v) { 3: accept; default: count; }
            }
            """);

    assertThat(copies(automaton, "count")).isEqualTo(256);
  }

  @Test
  void aBoundThatWasVerifiedBeforeTheLoopIsUsed() {
    Automaton automaton =
        unrolledAlike(
            """
            bit<32> n;
            state start {
              n = pkt.lookahead<bit<32>>() >> 24;
              verify(n > 0 && n <= 5, error.NoMatch);
              transition down;
            }
            state down { n = n - 1; transition select(n) { 0: accept; default: down; } }
            """);

    assertThat(copies(automaton, "down")).isEqualTo(5);
  }

  @Test
  void branchesInTheBodyDoNotMultiplyTheCopies() {
    Automaton automaton =
        unrolledAlike(
            """
            bit<32> i = 0;
            bit<64> bits;
            state start { pkt.extract(hdr.x); bits = (bit<64>) hdr.x.v; transition test; }
            state test { transition select(bits[0:0]) { 0: even; 1: odd; } }
            state even { meta.m = meta.m + 2; transition next; }
            state odd { meta.m = meta.m * 3; bits = ~bits; transition next; }
            state next {
              bits = bits >> 1;
              i = i + 1;
              transition select(i) { 60: accept; default: test; }
            }
            """);

    assertThat(copies(automaton, "next")).isEqualTo(60);
  }

  @Test
  void aCycleThatItsGuardsMakeImpossibleIsCutWithNoCopies() {
    String states =
        """
        bit<8> length;
        state start {
          length = pkt.lookahead<bit<8>>();
          verify(length >= 2, error.NoMatch);
          pkt.advance((bit<32>) length * 8);
          transition start;
        }
        """;

    assertThat(unrolledAlike(states).states())
        .filteredOn(state -> !state.name().equals("$misadvised"))
        .hasSameSizeAs(Parsers.automaton(terms, states).states());
  }

  @ParameterizedTest
  @ValueSource(strings = {"0: accept; default: more;", "default: more;"})
  void aWideCounterRoundASkipThatMayBeEmptyEndsByWhatWasTestedOnTheWay(String cases) {
    unrolledAlike(
        """
        bit<32> laps = 0;
        state start { pkt.extract(hdr.x); transition select(hdr.x.v[3:0]) { %s } }
        state more { transition select(laps == (bit<32>) hdr.x.v[7:4]) { true: accept; _: hop; } }
        state hop { laps = laps + 1; pkt.advance((bit<32>) hdr.x.v[3:0] * 8); transition more; }
        """
            .formatted(cases));
  }

  @Test
  void twoLookaheadsAtOneCursorSeeTheSameBits() {
    unrolledAlike(
        """
        state start { transition select(pkt.lookahead<bit<4>>()) { 4: wide; default: accept; } }
        state wide {
          transition select(pkt.lookahead<bit<16>>()) { 0x4000 &&& 0xf000: accept; _: start; }
        }
        """);
  }

  @Test
  void aLoopThatCannotBeEnteredIsCut() {
    unrolledAlike(
        """
        state start { pkt.extract(hdr.x); transition select(hdr.x.v) { 0..9: small; _: accept; } }
        state small { pkt.extract(hdr.y); transition select(hdr.x.v) { 10: spin; _: accept; } }
        state spin { meta.m = 1; transition spin; }
        """);
  }

  @Test
  void anEndlessLoopIsRefusedWithItsStatesAndAPacket() {
    Refusal refusal =
        refusal(
            """
            bit<8> length;
            state start { pkt.extract(hdr.p); transition select(hdr.p.a) { 0x45: option; } }
            state option { length = pkt.lookahead<bit<8>>(); transition skip; }
            state skip { pkt.advance((bit<32>) length * 8); transition option; }
            """);

    assertThat(refusal)
        .hasMessageMatching("state '(option|skip)' can loop without consuming a bit");
    assertThat(refusal.position().file()).isEqualTo("left.p4");
    assertThat(refusal.notes().get(0))
        .isIn("loop: option -> skip -> option", "loop: skip -> option -> skip");
    assertThat(refusal.notes().get(1)).isEqualTo("reached by the packet 45 00 00 (length = 0)");
  }

  @Test
  void aLoopThatAnInputKeepsGoingNamesTheInput() {
    Refusal refusal = refusal("state start { transition select(meta.port) { 7: start; } }\n");

    assertThat(refusal.notes().get(1))
        .startsWith("reached by the empty packet (input meta.port = 7");
  }

  @Test
  void aLoopThatEndsOnlyAfterTooLongIsRefusedWithTheLimit() {
    assertThat(
            refusal(
                """
                bit<32> i = 0;
                state start { i = i + 1; transition select(i) { 1000000: accept; _: start; } }
                """))
        .hasMessage("state 'start' can loop more than 1024 times without consuming a bit");
  }

  @Test
  void aLoopThatIsTooHardForTheSolverIsRefusedAndNotPursued() {
    Refusal refusal =
        refusal(
            """
            bit<64> n;
            state start { n = pkt.lookahead<bit<64>>(); transition square; }
            state square {
              n = n * n + 7;
              transition select(n[63:40]) { 0xabcdef: square; default: accept; }
            }
            """);

    assertThat(refusal).hasMessageContaining("cannot be shown to end");
    assertThat(refusal.notes().get(1)).startsWith("the solver could not tell");
  }

  @Test
  void aLoopOfAsManyRoundsAsTheLimitIsUnrolled() {
    String states =
        """
        bit<32> i = 0;
        state start { i = i + 1; transition select(i) { 1024: accept; _: start; } }
        """;

    assertThat(copies(unrolled(Parsers.automaton(terms, states)), "start")).isEqualTo(1024);
    assertThat(refusal(states.replace("1024", "1025"))).hasMessageContaining("more than 1024");
  }
}
