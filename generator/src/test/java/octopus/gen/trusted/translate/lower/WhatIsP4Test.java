package octopus.gen.trusted.translate.lower;

import static octopus.gen.trusted.translate.lower.Snippet.statements;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WhatIsP4Test {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "hdr.s.last.v = 1;",
        "hdr.s.last = hdr.a;",
        "hdr.s.last.setInvalid();",
        "pkt.extract(hdr.s.last);",
        "hdr.s.last.v[0:0] = 1;"
      })
  void aStacksLastCannotBeWritten(String write) {
    assertThat(statements("pkt.extract(hdr.s.next);" + write).refusal())
        .hasMessage("a stack's 'last' cannot be written");
  }

  @Test
  void aFalseStaticAssertIsRefusedAlthoughNothingUsesIt() {
    String failing =
        "const bool FITS = true && static_assert(B.minSizeInBits() > 8, \"too small\");";
    for (Snippet snippet : List.of(statements(failing, ""), statements(failing))) {
      assertThat(snippet.refusal()).hasMessage("this static_assert fails");
      assertThat(snippet.refusal().notes()).containsExactly("too small");
    }
    assertThat(statements(failing.replace(">", "=="), "").run("").ending()).isEqualTo("accept 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "const tuple<bool> T = { static_assert(false) };",
        "struct S { bool b; } const S T = { b = static_assert(false) };",
        "const bool T = static_assert(static_assert(false) || true);"
      })
  void aFalseStaticAssertIsFoundWithinALargerConstant(String constant) {
    assertThat(statements(constant, "").refusal()).hasMessage("this static_assert fails");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hdr.s[5]", "hdr.s[-1].v", "hdr.s.last", "pkt.lookahead<B>()"})
  void whatIsMeasuredIsNotEvaluated(String measured) {
    Snippet.Result result = statements("meta.x = " + measured + ".minSizeInBits();").run("");
    assertThat(result.ending()).isEqualTo("accept 0");
    assertThat(result.value("meta.x")).isEqualTo("0x8");
  }
}
