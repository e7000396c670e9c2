package octopus.gen.search.loops;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Map;
import octopus.gen.present.explain.Parsers;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.loops.Unrolling;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class EndlessLoopsTest {
  private static final Semantics REJECTING = new Semantics(null, false, false, true);

  private final Terms terms = new Terms();
  private @Nullable Automaton automaton;

  private void unroll(Semantics semantics, String states) {
    automaton =
        Unrolling.of(
            terms,
            Parsers.automaton(terms, states),
            semantics,
            LoopAnalysis.adviser(new Progress()));
    assertThat(Advice.isProved(terms, automaton)).isTrue();
  }

  private Run run(int... bytes) {
    byte[] packet = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      packet[i] = (byte) bytes[i];
    }
    return Run.of(terms, requireNonNull(automaton), Packet.of(packet), Map.of(), List.of());
  }

  private String outcome(int... bytes) {
    Run run = run(bytes);
    Legend legend = requireNonNull(automaton).legend();
    return run.accepted()
        ? "accept"
        : requireNonNull(legend.errors().get(run.values().get(legend.error())));
  }

  /** What the last state of a run leaves open. */
  private List<String> leftOpen(int... bytes) {
    List<Run.Firing> path = run(bytes).path();
    State last = requireNonNull(automaton).state(path.get(path.size() - 1).state());
    return last.choices().stream().map(State.Choice::cause).toList();
  }

  @Test
  void withoutTheOptionTheRefusalNamesIt() {
    Refusal refusal =
        catchThrowableOfType(
            Refusal.class, () -> unroll(Semantics.PORTABLE, "state start { transition start; }\n"));

    assertThat(refusal.notes()).anyMatch(note -> note.contains("--endless-loops reject"));
  }

  @Test
  void anOptionOfLengthZeroTimesOutAndOthersAreSkipped() {
    unroll(
        REJECTING,
        """
        state start { transition select(pkt.lookahead<bit<8>>()) { 9: accept; default: skip; } }
        state skip { pkt.advance((bit<32>) pkt.lookahead<bit<8>>() * 8); transition start; }
        """);

    assertThat(outcome(0)).isEqualTo("ParserTimeout");
    assertThat(outcome(2, 0, 1, 0)).isEqualTo("ParserTimeout");
    assertThat(outcome(2, 0, 1, 9)).isEqualTo("accept");
    assertThat(outcome(2, 0)).isEqualTo("PacketTooShort");
  }

  @Test
  void aLongRunThatEndsIsToldFromOneThatNeverDoes() {
    unroll(
        REJECTING,
        """
        bit<32> n;
        state start { pkt.extract(hdr.x); n = (bit<32>) hdr.x.v; transition test; }
        state test { transition select(n) { 0: accept; default: down; } }
        state down { n = n - 2; transition test; }
        """);

    for (int n = 0; n < 256; n++) {
      assertThat(outcome(n)).isEqualTo(n % 2 == 0 ? "accept" : "ParserTimeout");
    }
  }

  @Test
  void aCycleOfSeveralStoresTimesOut() {
    unroll(
        REJECTING,
        """
        bit<32> i = 0;
        state start { pkt.extract(hdr.x); transition turn; }
        state turn {
          i = i == 4 ? 0 : i + 1;
          transition select(i == (bit<32>) hdr.x.v) { true: accept; false: turn; }
        }
        """);

    for (int v = 0; v < 256; v++) {
      assertThat(outcome(v)).isEqualTo(v <= 4 ? "accept" : "ParserTimeout");
    }
  }

  @Test
  void aRunThatLooksFurtherInALateRoundRunsShortFirst() {
    unroll(
        REJECTING,
        """
        bit<4> i = 0;
        state start { i = i + 1; transition select(i) { 13: look; default: start; } }
        state look { meta.m = pkt.lookahead<bit<16>>()[7:0]; transition start; }
        """);

    assertThat(outcome(1)).isEqualTo("PacketTooShort");
    assertThat(outcome(1, 2)).isEqualTo("ParserTimeout");
  }

  @Test
  void onlyAnOutputThatKeepsChangingIsLeftOpen() {
    unroll(
        REJECTING,
        """
        state start { pkt.extract(hdr.p); transition spin; }
        state spin {
          meta.m = meta.m + 1;
          meta.port = meta.port + hdr.p.a;
          hdr.p.b = 7;
          transition select(hdr.p.a) { 0: spin; default: accept; }
        }
        """);

    assertThat(leftOpen(0, 0)).containsExactly("meta.m at ParserTimeout");
  }

  @Test
  void aLoopThatEndsOnlyAfterTooLongIsStillRefused() {
    Refusal refusal =
        catchThrowableOfType(
            Refusal.class,
            () ->
                unroll(
                    REJECTING,
                    """
        bit<32> i = 0;
        state start { i = i + 1; transition select(i) { 1000000: accept; _: start; } }
        """));

    assertThat(refusal).hasMessageContaining("cannot be shown which runs never leave it");
  }
}
