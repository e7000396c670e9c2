package octopus.gen.trusted.translate.lower;

import static octopus.gen.trusted.translate.lower.Snippet.parser;
import static octopus.gen.trusted.translate.lower.Snippet.program;
import static octopus.gen.trusted.translate.lower.Snippet.statements;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.p4.Reader;
import octopus.gen.trusted.read.source.FileTree;
import octopus.gen.trusted.read.source.MemoryTree;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.translate.claim.Level;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltForBmv2Test {
  private static Snippet selecting(String key, String cases) {
    return parser(
            "state start { pkt.extract(hdr.a); transition select(%s) { %s } }"
                .formatted(key, cases))
        .builtFor(Target.BMV2);
  }

  private static List<Warning> warnings(Snippet snippet) {
    return snippet.lowered(new Terms(), Side.LEFT, null, false).warnings();
  }

  @Test
  void aRejectOrASelectThatMatchesNothingEndsTheParseWithNoError() {
    Snippet snippet = selecting("hdr.a.v", "1: reject; 2: start;");
    assertThat(snippet.run("01 ff").ending()).isEqualTo("accept 8");
    assertThat(snippet.run("02 03").ending()).isEqualTo("accept 16");
    assertThat(snippet.run("02").ending()).isEqualTo("reject PacketTooShort");
  }

  @Test
  void aSubParserThatRejectsEndsTheWholeParse() {
    Snippet snippet =
        statements(
                "parser Sub(out bit<4> x) { state start { x = 5; transition reject; } }",
                "Sub.apply(meta.x[3:0]); pkt.extract(hdr.a);")
            .builtFor(Target.BMV2);
    Snippet.Result result = snippet.run("ff");
    assertThat(result.ending()).isEqualTo("accept 0");
    assertThat(result.value("meta.x")).isEqualTo("0x5");
  }

  @Test
  void onlyTheErrorTellsAFailedVerifyFromAnAccept() {
    Snippet snippet =
        statements(
                """
        pkt.extract(hdr.a);
        verify(hdr.a.v == 0, hdr.a.v == 1 ? error.NoError : error.NoMatch);
        pkt.extract(hdr.b);
        """)
            .builtFor(Target.BMV2);
    assertThat(snippet.run("00 00").ending()).isEqualTo("accept 16");
    assertThat(snippet.run("01 00").ending()).isEqualTo("accept 8");
    assertThat(snippet.run("02 00").ending()).isEqualTo("reject NoMatch");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      hdr.a.v         | 1: accept;                      | 1
      hdr.a.v         | 1: accept; default: reject;     | 0
      hdr.a.v[1:0]    | 0..2: accept; 3: reject;        | 0
      hdr.a.v[1:0]    | 0..1: accept; 3: reject;        | 1
      hdr.a.isValid() | true: accept; false: reject;    | 0
      """)
  void aSelectThatLosesItsNoMatchGetsAWarning(String key, String cases, int count) {
    assertThat(warnings(selecting(key, cases)))
        .hasSize(count)
        .allMatch(warning -> warning.message().contains("NoMatch"));
  }

  @Test
  void aSelectIsWarnedOfOnceAndOnlyIfItIsReachedOnBmv2() {
    Snippet snippet =
        statements(
            """
        parser Sub(in bit<8> x) {
          state start { transition select(x) { 1: accept; } }
          state unused { transition select(x) { 2: accept; } }
        }
        """,
            "pkt.extract(hdr.a); Sub.apply(hdr.a.v); Sub.apply(hdr.a.v + 1);");
    assertThat(warnings(snippet)).isEmpty();
    assertThat(warnings(snippet.builtFor(Target.BMV2)))
        .singleElement()
        .matches(warning -> warning.position().line() == 8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"pkt.advance((bit<32>) hdr.a.v);", "V v; pkt.extract(v, (bit<32>) hdr.a.v);"})
  void aLengthMustBeWholeBytesBeforeAnythingElseIsAsked(String read) {
    Snippet snippet =
        statements("header V { varbit<16> v; }", "pkt.extract(hdr.a);" + read)
            .builtFor(Target.BMV2);
    assertThat(snippet.run("08 ff").ending()).isEqualTo("accept 16");
    assertThat(snippet.run("04 ff").ending()).isEqualTo("reject ParserInvalidArgument");
    assertThat(snippet.run("41").ending()).isEqualTo("reject ParserInvalidArgument");
    assertThat(snippet.run("40").ending()).isEqualTo("reject PacketTooShort");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    resubmit({ m.a });                    | a
    recirculate<Inner>(m.inner);          | inner.c
    recirculate({ (bit<16>) m.b, m.a });  | a b
    resubmit(m);                          | a b inner.c
    resubmit({}); f(m.a);                 | none
    resubmit({ f0 = m.a, f1 = ZERO });    | a
    if (m.resubmit) { f(local); }         | none
    recirculate({ scalar });              | a b inner.c
    recirculate(local);                   | a b inner.c
    """)
  void whatAControlPassesToTheOlderExternsComesBackToo(String call, String kept) {
    String text =
        """
      struct Inner { bit<8> c; }
      struct M { bit<8> a; bit<8> b; Inner inner; }
      typedef M Meta;
      parser P(inout Meta meta) { state start { transition accept; } }
      const bit<8> ZERO = 0;
      control C(inout Meta m, inout bit<8> scalar) { M local; apply { %s } }
      parser Slot<T>(inout T meta);
      package V1Switch();
      """;
    assertThat(program(text.formatted(call)).builtFor(Target.BMV2).automaton().legend().inputs())
        .extracting(input -> input.path().substring("meta.".length()))
        .containsExactly(kept.equals("none") ? new String[0] : kept.split(" ", -1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"assert", "assume"})
  void anAssertionThatFailsEndsTheRun(String extern) {
    Snippet checking =
        statements(
            "extern void " + extern + "(in bool check);",
            "pkt.extract(hdr.a);" + extern + "(hdr.a.v != 1);");
    assertThat(checking.run("00").ending()).isEqualTo("accept 8");
    assertThat(checking.run("01").ending()).isEqualTo("reject SwitchAborts");
    assertThat(checking.agreesWith(statements("pkt.extract(hdr.a);"), Level.ACCEPTANCE)).isFalse();
  }

  @Test
  void anArchitectureThatIsNotGenericKeepsTheMetadataThatItDeclares() {
    FileTree tree =
        new MemoryTree()
            .with(
                "chip.p4",
                """
      struct Port { bit<8> number; }
      parser Slot(inout Meta meta, inout Port port);
      package Chip(Slot p);
      """)
            .with(
                "test.p4",
                """
      struct Meta { bit<8> x; }
      #include "chip.p4"
      parser P(inout Meta meta, inout Port port) { state start { transition accept; } }
      Chip(P()) main;
      """);
    Program program = Reader.program(tree, Path.of("test.p4"), List.of(), List.of()).program();
    Lowered lowered = Lowered.of(new Terms(), Side.LEFT, program, null, Semantics.portable(true));
    assertThat(lowered.automaton().legend().inputs())
        .extracting(Legend.Input::path)
        .containsExactly("port.number");
  }

  @Test
  void whatAFieldListHoldsComesBackWithThePacket() {
    String text =
        """
        struct Inner { bit<8> a; }
        struct M { @field_list(1) bit<8> kept; @field_list(1, 2) Inner inner; bit<8> lost; }
        parser Slot<T>(inout T meta);
        parser P(inout M meta) { state start { verify(%s, error.NoMatch); transition accept; } }
        """;
    Snippet always = program(text.formatted("true")).builtFor(Target.BMV2);
    for (String field : List.of("kept", "inner.a", "lost")) {
      Snippet tested = program(text.formatted("meta." + field + " == 0")).builtFor(Target.BMV2);
      assertThat(always.agreesWith(tested, Level.ALL)).as(field).isEqualTo(field.equals("lost"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      meta.x = hdr.b.v;                                 | stale.hdr.b.v
      Reset.apply(pkt, hdr.b); meta.x = hdr.b.v;        | stale.hdr.b.v
      B own; pkt.advance(0); Reset.apply(pkt, own); meta.x = own.v; | stale.own.v
      """)
  void anInvalidHeaderHoldsWhatAnEarlierPacketLeft(String reading, String input) {
    Snippet stale =
        statements(
                "parser Reset(packet_in pkt, out B b) { state start { transition accept; } }",
                reading)
            .builtFor(Target.BMV2);
    assertThat(stale.run("", Map.of(input, 7)).value("meta.x")).isEqualTo("0x7");
    assertThat(stale.agreesWith(stale, Level.ALL)).isTrue();
    assertThat(stale.agreesWith(statements("meta.x = 0;").builtFor(Target.BMV2), Level.ALL))
        .isFalse();
  }

  @Test
  void aFieldThatIsWrittenFirstIsNoInput() {
    Snippet fresh =
        statements("pkt.extract(hdr.a); verify(hdr.a.v == 0, error.NoMatch);")
            .builtFor(Target.BMV2);
    assertThat(fresh.automaton().legend().inputs()).isEmpty();
  }
}
