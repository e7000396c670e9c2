package octopus.gen.trusted.translate.expression;

import static octopus.gen.trusted.translate.lower.Snippet.parser;
import static octopus.gen.trusted.translate.lower.Snippet.program;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectsTest {
  private static Snippet selecting(String declarations, String locals, String keys, String cases) {
    return parser(
        declarations,
        """
        %s
        state start {
          pkt.extract(hdr.a);
          pkt.extract(hdr.b);
          bit<8> a = hdr.a.v;
          bit<8> b = hdr.b.v;
          transition select(%s) { %s }
        }
        """
            .formatted(locals, keys, cases));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a            | 0x105                  | 0500 | 0600
          a            | 0x4a &&& 0xf0          | 4100 | 5a00
          a            | 3 .. 5                 | 0500 | 0600
          (int<8>)a    | -2 .. 1                | fe00 | 0200
          a, b         | (1, _)                 | 0109 | 0201
          a, b         | (1 .. 2, 8 &&& 8)      | 0209 | 0207
          { a, b }     | { 1, 2 }               | 0102 | 0201
          a, { b, a }  | (_, { 2, 1 })          | 0102 | 0202
          a == b       | true                   | 0303 | 0304
          a            | b                      | 0303 | 0304
          (Kind)a      | Kind.A                 | 0100 | 0200
          a            | Kind.A                 | 0100 | 0200
          hdr.a        | hdr.b                  | 0303 | 0304
          a, pkt.lookahead<bit<4>>() | (1, 2)   | 010020 | 010030
          """)
  void aKeysetHoldsTheKeysThatItShould(String keys, String keyset, String inside, String outside) {
    Snippet selecting = selecting("enum bit<8> Kind { A = 1 }", "", keys, keyset + ": accept;");
    assertThat(selecting.run(inside).ending()).isEqualTo("accept 16");
    assertThat(selecting.run(outside).ending()).isEqualTo("reject NoMatch");
  }

  @Test
  void theFirstMatchWinsAndAPlainRejectSetsNoError() {
    assertThat(selecting("", "", "a", "1: reject; 0 .. 2: accept;").run("0100").ending())
        .isEqualTo("reject NoError");
  }

  @Test
  void anInvertedRangeIsEmpty() {
    assertThat(selecting("", "", "a", "5 .. 3: accept;").run("0400").ending())
        .isEqualTo("reject NoMatch");
  }

  @Test
  void aKeyKeepsItsValueWhenALaterKeyChangesIt() {
    Snippet selecting =
        selecting(
            "bit<8> step(inout bit<8> i) { i = i + 1; return i; }",
            "",
            "a, step(a), a",
            "(1, 2, 2): accept;");
    assertThat(selecting.run("0100").ending()).isEqualTo("accept 16");
  }

  @Test
  void verifyRejectsWithItsErrorBeforeWhatFollows() {
    Snippet verifying =
        Snippet.statements(
            "error { Odd }",
            "pkt.extract(hdr.a); meta.x = 1; verify(hdr.a.v[0:0] == 0, error.Odd); meta.x = 2;");
    assertThat(verifying.run("03").ending()).isEqualTo("reject Odd");
    assertThat(verifying.run("03").value("meta.x")).isEqualTo("0x1");
    assertThat(verifying.run("02").value("meta.x")).isEqualTo("0x2");
  }

  @Test
  void aValueSetIsEmptyUntilAnEntryIsUsed() {
    Snippet selecting = selecting("", "value_set<bit<8>>(2) set;", "a", "set: accept;");
    assertThat(selecting.run("0000").ending()).isEqualTo("reject NoMatch");
    assertThat(selecting.run("0700", Map.of("set[1].$used", 1, "set[1]", 7)).ending())
        .isEqualTo("accept 16");
  }

  @ParameterizedTest
  @CsvSource({
    "ternary, $mask, 15, f5, 46",
    "lpm, $prefix, 4, 4f, 55",
    "range, $high, 80, 50, 51",
    "optional, $any, 0, 45, 46"
  })
  void aFieldOfAValueSetMatchesAsItsAnnotationSays(
      String kind, String part, int number, String inside, String outside) {
    Snippet selecting =
        selecting(
            "struct Entry { @match(" + kind + ") bit<8> p; bit<8> q; }",
            "value_set<Entry>(1) set;",
            "a, b",
            "set: accept;");
    Map<String, Integer> entry =
        Map.of("set[0].$used", 1, "set[0].p", 0x45, "set[0].p." + part, number, "set[0].q", 1);
    assertThat(selecting.run(inside + "01", entry).ending()).isEqualTo("accept 16");
    assertThat(selecting.run(outside + "01", entry).ending()).isEqualTo("reject NoMatch");
    assertThat(selecting.run(inside + "02", entry).ending()).isEqualTo("reject NoMatch");
  }

  @Test
  void aValueSetIsSharedByItsControlPlaneName() {
    Snippet plain = selecting("", "value_set<bit<8>>(2) set;", "a", "set: accept;");
    String compiled = "@name(\"P.set\") value_set<bit<8>>(2) set_0;";
    String other = "@name(\"other\") value_set<bit<8>>(2) set;";
    assertThat(plain.agreesWith(selecting("", compiled, "a", "set_0: accept;"), Level.ALL))
        .isTrue();
    assertThat(plain.agreesWith(selecting("", other, "a", "set: accept;"), Level.ALL)).isFalse();
  }

  @Test
  void eachInstanceOfASubParserHasItsOwnValueSet() {
    String text =
        """
        parser Sub(packet_in pkt) {
          value_set<bit<8>>(1) set;
          state start { transition select(pkt.lookahead<bit<8>>()) { set: accept; } }
        }
        parser P(packet_in pkt) {
          Sub() one;
          Sub() two;
          state start { one.apply(pkt); %s.apply(pkt); transition accept; }
        }
        parser Slot(packet_in pkt);
        package Top(Slot p);
        Top(P()) main;
        """;
    Snippet both = program(text.formatted("two"));
    assertThat(both.automaton().legend().inputs())
        .extracting(Legend.Input::path)
        .contains("one.set[0]", "two.set[0]");
    assertThat(both.agreesWith(program(text.formatted("one")), Level.ACCEPTANCE)).isFalse();
  }
}
