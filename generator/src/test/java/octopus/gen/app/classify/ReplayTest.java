package octopus.gen.app.classify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import octopus.gen.present.explain.Parsers;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import org.junit.jupiter.api.Test;

class ReplayTest {
  private static Evidence.Counterexample againstAccepting(String transition) {
    Problem problem =
        Parsers.compare(
                "state start { transition accept; }\n", "state start { " + transition + " }\n")
            .problem();
    return Replay.counterexample(problem, List.of(KnownPacket.EMPTY));
  }

  @Test
  void aRunThatAsksForTheLengthIsLeftToTheSearch() {
    assertThat(againstAccepting("transition select(meta.port) { 9: accept; }")).isNotNull();
    assertThat(againstAccepting("transition select(pkt.length()) { 9: accept; }")).isNull();
  }
}
