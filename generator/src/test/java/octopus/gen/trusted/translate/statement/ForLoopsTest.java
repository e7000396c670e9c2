package octopus.gen.trusted.translate.statement;

import static org.assertj.core.api.Assertions.assertThat;

import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForLoopsTest {
  private static Snippet counting(String body) {
    return Snippet.statements(
        "bit<8> count(packet_in pkt, in bit<8> v) { bit<8> n = 0; " + body + " return n; }",
        "pkt.extract(hdr.a); meta.x = count(pkt, hdr.a.v);");
  }

  @ParameterizedTest
  @CsvSource({
    "bit<3>, 1 .. 10, 0x2",
    "int<3>, 6 .. 1, 0x4",
    "bit<3>, 2 .. 8, 0x0",
    "bit<3>, 0 .. 7, 0x8"
  })
  void theEndsOfARangeTakeTheVariablesType(String type, String range, String rounds) {
    Snippet loop = counting("for (" + type + " i in " + range + ") { n = n + 1; }");
    assertThat(loop.run("00").value("meta.x")).isEqualTo(rounds);
  }

  @ParameterizedTest
  @ValueSource(strings = {"for (bit<8> j = 0; j != i - 1; j = j + 1)", "for (bit<8> j in 2 .. i)"})
  void aLoopNeedNotEndInAnArmThatIsNotTaken(String inner) {
    Snippet nested =
        counting(
            "for (bit<8> i = 0; i < 4; i = i + 1) { if (i > 0) { " + inner + " { n = n + v; } } }");
    assertThat(nested.run("05").value("meta.x")).isEqualTo("0xf");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      pkt.advance(8);                      | 32 | 0x3
      if (v == 1) { pkt.advance(16); }     | 56 | 0x3
      if (i == 2) { pkt.advance(8); }      | 16 | 0x3
      pkt.advance((bit<32>) v * 8);        | 32 | 0x3
      if (v == 1) { pkt.advance(8); n = 7; } | 32 | 0x8
      pkt.advance(8); if (v == i) { break; } | 24 | 0x1
      """)
  void aCounterIsStillKnownAfterARead(String body, int consumed, String result) {
    Snippet.Result run =
        counting("for (bit<8> i = 0; i < 3; i = i + 1) { " + body + " n = n + 1; }")
            .run("01" + "00".repeat(8));
    assertThat(run.ending()).isEqualTo("accept " + consumed);
    assertThat(run.value("meta.x")).isEqualTo(result);
  }

  @Test
  void aLoopEndsThoughItsBodyAlwaysRejects() {
    Snippet odd =
        counting("for (bit<8> i = 0; i < 3; i = i + 1) { pkt.advance(1); }").builtFor(Target.BMV2);
    assertThat(odd.run("0000").ending()).isEqualTo("reject ParserInvalidArgument");
  }
}
