package octopus.gen.trusted.translate.statement;

import static octopus.gen.trusted.translate.lower.Snippet.parser;
import static octopus.gen.trusted.translate.lower.Snippet.program;
import static octopus.gen.trusted.translate.lower.Snippet.statements;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParsersTest {
  @Test
  void anOutArgumentIsUninitialisedByEachCall() {
    Snippet.Result result =
        statements(
                "parser Idle(out B b, out bit<8> x) { state start { transition accept; } }",
                "pkt.extract(hdr.a); meta.x = 1; Idle.apply(hdr.a, meta.x);")
            .run("00");
    assertThat(result.valid()).isEmpty();
    assertThat(result.value("meta.x")).isEqualTo("undefined");
  }

  /** A plain variable is worked on directly; the others are copied. */
  @ParameterizedTest
  @CsvSource({"meta.x, meta.x", "meta.n[7:0], meta.n", "hdr.s[meta.y].v, hdr.s[0].v"})
  void argumentsAreCopiedOutHoweverASubParserEnds(String argument, String path) {
    Snippet calling =
        statements(
            """
            parser Inner(packet_in p, inout bit<8> n) {
              state start {
                n = 2;
                p.advance((bit<32>)p.lookahead<bit<8>>());
                n = 3;
                verify(p.lookahead<bit<8>>() != 0, error.NoMatch);
                n = 4;
                transition select(p.lookahead<bit<8>>()) { 1: reject; default: accept; }
              }
            }
            parser Outer(packet_in p, inout bit<8> n) {
              state start { Inner.apply(p, n[7:0]); n = n + 1; transition accept; }
            }
            """,
            "hdr.s[0].setValid(); Outer.apply(pkt, " + argument + ");");
    assertThat(calling.run("").value(path)).isEqualTo("0x2");
    assertThat(calling.run("10").value(path)).isEqualTo("0x2");
    assertThat(calling.run("0800").value(path)).isEqualTo("0x3");
    assertThat(calling.run("0801").value(path)).isEqualTo("0x4");
    assertThat(calling.run("0801").ending()).isEqualTo("reject NoError");
    assertThat(calling.run("0802").value(path)).isEqualTo("0x5");
  }

  @Test
  void argumentsThatOverlapDoNotSeeEachOther() {
    Snippet calling =
        statements(
            """
            parser Sub(packet_in p, inout bit<8> x, inout Meta m, in bit<8> before) {
              state start {
                x = 7;
                m.y = 9;
                p.advance(8);
                m.n = (bit<32>)(m.x ++ before);
                transition accept;
              }
            }
            """,
            "Sub.apply(pkt, meta.x, meta, meta.y);");
    Snippet.Result result = calling.run("00", Map.of("meta.x", 1, "meta.y", 2));
    assertThat(result.value("meta.n")).isEqualTo("0x102");
    assertThat(result.value("meta.x")).isEqualTo("0x1");
  }

  @Test
  void anArgumentsIndexIsFixedAtTheCall() {
    Snippet calling =
        statements(
            """
            parser Sub(packet_in p, out B b, inout bit<8> i) {
              state start {
                i = i + 1;
                p.extract(b);
                transition select(b.v) { 0: start; default: accept; }
              }
            }
            """,
            "Sub.apply(pkt, hdr.s[meta.x], meta.x);");
    assertThat(calling.run("0005").valid()).isEqualTo("hdr.s[0]");
    assertThat(calling.run("0005").value("hdr.s[0].v")).isEqualTo("0x5");
  }

  @Test
  void aMemberOfAUnionAsAnArgumentDisplacesTheOthers() {
    Snippet calling =
        statements(
            "parser Sub(packet_in p, out W w) { state start { p.extract(w); transition accept; } }",
            "pkt.extract(hdr.u.b); Sub.apply(pkt, hdr.u.w);");
    assertThat(calling.run("000000").valid()).isEqualTo("hdr.u.w");
  }

  @Test
  void aSubParsersInitialisersRunAtEachCallAndTheTopParsersOnce() {
    Snippet.Result result =
        parser(
                """
                parser Sub(inout bit<8> sum) {
                  bit<8> n = 1;
                  state start { sum = sum + n; n = n + 1; transition accept; }
                }
                """,
                """
                Sub() sub;
                bit<8> rounds = 0;
                state start {
                  pkt.extract(hdr.a);
                  sub.apply(meta.x);
                  rounds = rounds + 1;
                  meta.y = rounds;
                  transition select(hdr.a.v) { 0: accept; default: start; }
                }
                """)
            .run("010100");
    assertThat(result.value("meta.x")).isEqualTo("0x3");
    assertThat(result.value("meta.y")).isEqualTo("0x3");
  }

  @Test
  void constructorsTakeConstantsParsersAndTypes() {
    Snippet.Result result =
        program(
                """
                header B { bit<8> v; }
                parser Step<H>(packet_in p, out H h);
                parser Read<H>(packet_in p, out H h)(bit<32> gap, int more = 4) {
                  state start { p.advance(gap + more); p.extract(h); transition accept; }
                }
                parser P(packet_in p, out B b)(Step<B> step, bool twice) {
                  state start {
                    step.apply(p, b);
                    if (twice) { step.apply(h = b, p = p); }
                    transition accept;
                  }
                }
                package Top(Step<B> p);
                Top(P(Read<B>(4), true)) main;
                """)
            .run("01020304");
    assertThat(result.ending()).isEqualTo("accept 32");
    assertThat(result.value("b.v")).isEqualTo("0x4");
  }
}
