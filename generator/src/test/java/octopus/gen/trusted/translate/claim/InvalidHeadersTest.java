package octopus.gen.trusted.translate.claim;

import static octopus.gen.trusted.translate.lower.Snippet.parser;
import static octopus.gen.trusted.translate.lower.Snippet.program;
import static octopus.gen.trusted.translate.lower.Snippet.statements;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import octopus.gen.app.compare.Asked;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InvalidHeadersTest {
  private static final String DECLARATIONS =
      """
      parser Fill(inout B b) { state start { b.v = 4; transition accept; } }
      void fill(out bit<8> v) { v = 4; }
      """;

  private static Snippet doing(String statements) {
    return statements(DECLARATIONS, statements);
  }

  @Test
  void setValidKeepsOrClearsAsTheTargetOrOneSharedInputSays() {
    Snippet early = doing("hdr.a.v = 7; hdr.a.setValid();");
    assertThat(early.run("").value("hdr.a.v")).isEqualTo("0x7");
    assertThat(early.run("", Map.of("setValid.clears", 1)).value("hdr.a.v")).isEqualTo("0x0");
    assertThat(early.builtFor(Target.TOFINO).run("").value("hdr.a.v")).isEqualTo("0x7");
    assertThat(early.builtFor(Target.BMV2).run("").value("hdr.a.v")).isEqualTo("0x0");
    assertThat(early.agreesWith(early, Level.ALL)).isTrue();
    assertThat(early.agreesWith(doing("hdr.a = { 7 };"), Level.HEADERS)).isFalse();
  }

  @Test
  void setValidLeavesAValidHeaderAndTheOtherElementsAlone() {
    Snippet.Result result =
        doing(
                "pkt.extract(hdr.a); hdr.a.setValid(); hdr.s[0].v = 1; hdr.s[1].v = 2; hdr.s[hdr.a.v].setValid(); meta.x = hdr.s[0].v;")
            .builtFor(Target.BMV2)
            .run("01");
    assertThat(result.value("hdr.a.v")).isEqualTo("0x1");
    assertThat(result.value("hdr.s[1].v")).isEqualTo("0x0");
    assertThat(result.value("meta.x")).isEqualTo("0x1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hdr.s[1].v = 4;",
        "hdr.s[1].v[3:0] = 4; hdr.s[1].v[7:4] = 0;",
        "B b; b.v = 4; hdr.s[1] = b;",
        "hdr.s[0].v = 4; hdr.s.push_front(1); hdr.s[0] = hdr.b;",
        "Fill.apply(hdr.s[1]);",
        "fill(hdr.s[1].v);"
      })
  void aFieldThatIsAssignedWhileItsHeaderIsInvalidIsAnOutput(String filling) {
    Snippet filled = doing(filling);
    assertThat(filled.agreesWith(doing("hdr.s[1].v = 4;"), Level.ALL)).isTrue();
    for (Snippet other : List.of(doing(""), doing("hdr.s[1].v = 6;"))) {
      assertThat(filled.agreesWith(other, Level.HEADERS)).isTrue();
      assertThat(filled.agreesWith(other, Level.OUTPUTS)).isFalse();
      assertThat(other.agreesWith(filled, Level.OUTPUTS)).isFalse();
      assertThat(filled.builtFor(Target.BMV2).agreesWith(other.builtFor(Target.BMV2), Level.ALL))
          .isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    hdr.a.v[3:0] = 1;       | hdr.a.v = hdr.a.v[7:4] ++ 4w1; | true
    hdr.a.v = hdr.b.v >> 2; | hdr.a.v = hdr.b.v / 4;         | true
    hdr.a.v[3:0] = 1;       | hdr.a.v[3:0] = 2;              | false
    hdr.a.v[3:0] = 1;       | hdr.a.v = 1;                   | false
    hdr.a.v = hdr.b.v;      | hdr.a.v = hdr.w.v[7:0];        | false
    """)
  void whatTheSameUnwrittenFieldHeldIsNoDifferenceInWhatIsFilledIn(
      String left, String right, boolean same) {
    assertThat(doing(left).agreesWith(doing(right), Level.ALL)).isEqualTo(same);
    assertThat(doing(right).agreesWith(doing(left), Level.ALL)).isEqualTo(same);
  }

  @Test
  void onlyTheFieldThatWasAssignedCounts() {
    String text =
        """
        struct S { bit<4> p; bit<4> q; }
        header H { bit<8> a; varbit<8> v; S s; bit<8> z; }
        parser P(packet_in pkt, out H h) {
          state start { %s h.setInvalid(); h.s.q = %s; transition accept; }
        }
        """;
    Snippet scratch = program(text.formatted("pkt.extract(h, 0);", "1"));
    assertThat(scratch.agreesWith(program(text.formatted("pkt.advance(24);", "1")), Level.ALL))
        .isTrue();
    assertThat(scratch.agreesWith(program(text.formatted("pkt.advance(24);", "2")), Level.ALL))
        .isFalse();
  }

  @Test
  void whatIsAssignedWhileTheHeaderIsValidGoesWithIt() {
    String text =
        """
        state start { pkt.extract(hdr.a); transition select(hdr.a.v) { 0: fill; _: accept; } }
        state fill { hdr.a.v = %s; hdr.a.setInvalid(); transition accept; }
        """;
    assertThat(parser(text.formatted(1)).agreesWith(parser(text.formatted(2)), Level.ALL)).isTrue();
  }

  @Test
  void aPortToBmv2LosesWhatWasFilledIn() {
    String text =
        "header H { bit<8> v; } parser P(out H h) { state start { h.v = %s; transition accept; } }";
    for (int value : List.of(0, 4)) {
      Snippet filling = program(text.formatted(value));
      assertThat(
              filling
                  .builtFor(Target.TOFINO)
                  .meets(
                      filling.builtFor(Target.BMV2),
                      Asked.question("--compare", "outputs", "--from-wire", "true")))
          .isEqualTo(value == 0);
    }
  }

  @Test
  void whatIsFilledIntoAHeaderThatOneSideLacksIsADifference() {
    String text =
        "header H { bit<8> v; } struct S { H a; %s } parser P(out S s) { state start { %s transition accept; } }";
    Snippet filling = program(text.formatted("H b;", "s.b.v = 1;"));
    Snippet lacking = program(text.formatted("", ""));
    assertThat(filling.agreesWith(lacking, Level.HEADERS)).isTrue();
    assertThat(filling.agreesWith(lacking, Level.OUTPUTS)).isFalse();
  }
}
