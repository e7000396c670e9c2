package octopus.gen.trusted.translate.lower;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import octopus.gen.search.Search;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Question;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacketLengthTest {
  private static final Snippet PLAIN = Snippet.statements("pkt.extract(hdr.w);");

  private static Snippet requiring(String condition) {
    return Snippet.statements(
        "verify(pkt.length() " + condition + ", error.PacketTooShort); pkt.extract(hdr.w);");
  }

  @Test
  void aPacketIsNoLongerThanItsLength() {
    assertThat(requiring(">= 2").agreesWith(PLAIN, Level.ALL)).isTrue();
    assertThat(PLAIN.agreesWith(requiring(">= 2"), Level.ALL)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({">= 3, 2, 2", "<= 1500, 1501, 65536"})
  void aCounterexampleHasItsOwnLength(String condition, int least, int most) {
    Problem problem = requiring(condition).against(PLAIN, Question.of(Level.ALL));
    Progress progress = new Progress();
    try (Solver solver = new Solver(problem.terms(), progress)) {
      Evidence.Counterexample example =
          (Evidence.Counterexample) Search.decide(problem, solver, progress);
      int bytes = example.packet().length() / 8;
      assertThat(bytes).isBetween(least, most);
      assertThat(example.initial().get(problem.packetLength())).isEqualTo(bytes);
    }
  }

  @Test
  void aDifferenceThatNeedsAFalseLengthIsNone() {
    Snippet asking = Snippet.statements("verify(pkt.length() >= 2, error.PacketTooShort);");
    Snippet looking = Snippet.statements("pkt.lookahead<bit<16>>();");
    assertThatThrownBy(() -> asking.agreesWith(looking, Level.ALL))
        .hasMessageContaining("length() is not the packet's length");
  }
}
