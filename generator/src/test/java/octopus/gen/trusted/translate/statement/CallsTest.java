package octopus.gen.trusted.translate.statement;

import static octopus.gen.trusted.translate.lower.Snippet.parser;
import static octopus.gen.trusted.translate.lower.Snippet.statements;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CallsTest {
  @Test
  void aFunctionStopsAtItsFirstReturn() {
    Snippet calling =
        statements(
            """
            bit<8> sign(in bit<8> v, inout bit<8> steps) {
              if (v == 0) { return 0; }
              steps = steps + 1;
              if (v < 128) { return 1; }
              steps = steps + 1;
              return 2;
            }
            """,
            "pkt.extract(hdr.a); meta.x = sign(hdr.a.v, meta.y);");
    for (Map.Entry<String, String> run : Map.of("00", "0x0", "05", "0x1", "80", "0x2").entrySet()) {
      assertThat(calling.run(run.getKey()).value("meta.x")).isEqualTo(run.getValue());
      assertThat(calling.run(run.getKey()).value("meta.y")).isEqualTo(run.getValue());
    }
  }

  @Test
  void operandsAreEvaluatedFromLeftToRightAndSkippedOnesNotAtAll() {
    Snippet.Result result =
        statements(
                "bit<8> step(inout bit<8> i) { i = i + 1; return i; }",
                """
                meta.n = meta.x ++ step(meta.x) ++ meta.x ++ step(meta.x);
                meta.f = meta.x == 0 && step(meta.y) == 1;
                meta.x += step(meta.x);
                """)
            .run("", Map.of("meta.x", 1));
    assertThat(result.value("meta.n")).isEqualTo("0x1020203");
    assertThat(result.value("meta.y")).isEqualTo("0x0");
    assertThat(result.value("meta.x")).isEqualTo("0x7");
  }

  @Test
  void argumentsAreCopiedInAndThenOutFromLeftToRight() {
    Snippet.Result result =
        statements(
                "void f(inout bit<8> p, out bit<4> q, in bit<8> r) { p = 0xff; q = r[3:0]; }",
                "f(meta.x, meta.x[7:4], meta.x); f(r = 3, q = meta.y[3:0], p = meta.y);")
            .run("", Map.of("meta.x", 1));
    assertThat(result.value("meta.x")).isEqualTo("0x1f");
    assertThat(result.value("meta.y")).isEqualTo("0xff");
  }

  @Test
  void typeArgumentsAreInferredAndOverloadsAndDefaultsChosen() {
    Snippet.Result result =
        statements(
                """
                struct Box<T> { T item; }
                T open<T>(in Box<T> box) { return box.item; }
                T pick<T>(in bool first, in T p, in T q) { if (first) { return p; } return q; }
                bit<8> add(in bit<8> p) { return p + 1; }
                bit<8> add(in bit<8> p, in bit<8> q, in bit<8> r = 16) { return p + q + r; }
                """,
                """
                Box<bit<32>> box = { 7 };
                meta.n = open(box);
                meta.x = pick(true, 3, add(add(1)));
                meta.y = add(1, pick<bit<8>>(false, 1, 2));
                """)
            .run("");
    assertThat(result.value("meta.n")).isEqualTo("0x7");
    assertThat(result.value("meta.x")).isEqualTo("0x3");
    assertThat(result.value("meta.y")).isEqualTo("0x13");
  }

  @ParameterizedTest
  @CsvSource({"00, 0x0, 0x5", "03, 0x2, 0x6", "0d, 0x2, 0x7", "f3, 0x2, 0x7", "ff, 0x63, 0x7"})
  void loopsAndSwitchesInFunctionsAreUnrolled(String packet, String count, String kind) {
    Snippet.Result result =
        statements(
                """
                bit<8> ones(in bit<8> v) {
                  bit<8> count = 0;
                  for (bit<8> i = 0; i < 8; i = i + 1) {
                    if (v == 0xff) { return 99; }
                    if ((v >> i)[0:0] == 0) { continue; }
                    count = count + 1;
                    if (count == 2) { break; }
                  }
                  return count;
                }
                bit<8> kind(in bit<8> v) {
                  bit<8> sum = 0;
                  for (bit<8> i in 1 .. 3) { if (i == 1) { continue; } sum = sum + i; }
                  switch (v) { 0: { } 2: 3: { sum = sum + 1; } default: { sum = sum + 2; } }
                  return sum;
                }
                """,
                "pkt.extract(hdr.a); meta.x = ones(hdr.a.v); meta.y = kind(hdr.a.v);")
            .run(packet);
    assertThat(result.value("meta.x")).isEqualTo(count);
    assertThat(result.value("meta.y")).isEqualTo(kind);
  }

  @Test
  void aFunctionMayLookAhead() {
    Snippet calling =
        statements(
            """
            bit<8> peek(packet_in p, in bit<8> v) {
              if (v == 0) { return 9; }
              return v + p.lookahead<bit<8>>();
            }
            """,
            "pkt.extract(hdr.a); meta.x = peek(pkt, hdr.a.v);");
    assertThat(calling.run("00").value("meta.x")).isEqualTo("0x9");
    assertThat(calling.run("0102").value("meta.x")).isEqualTo("0x3");
  }

  @Test
  void anInnerNameHidesAnOuterOneOnlyFromItsDeclarationOn() {
    Snippet.Result result =
        parser(
                "const bit<8> k = 1;",
                """
                const bit<8> early = k;
                const bit<8> k = 2;
                state start {
                  bit<8> k = k + 2;
                  { bit<8> k = 8; meta.y = k; }
                  meta.x = early + k + .k;
                  transition accept;
                }
                """)
            .run("");
    assertThat(result.value("meta.x")).isEqualTo("0x6");
    assertThat(result.value("meta.y")).isEqualTo("0x8");
  }

  @Test
  void anIfMayReadThePacketInOneArm() {
    Snippet branching =
        statements(
            """
            pkt.extract(hdr.a);
            meta.x = 1;
            if (hdr.a.v > 0) {
              meta.x = meta.x + 1;
              if (hdr.a.v == 2) { pkt.extract(hdr.b); } else { meta.x = 5; }
            }
            meta.y = meta.x + 1;
            """);
    assertThat(branching.run("00").value("meta.y")).isEqualTo("0x2");
    assertThat(branching.run("01").value("meta.y")).isEqualTo("0x6");
    assertThat(branching.run("02").value("meta.x")).isEqualTo("0x2");
    assertThat(branching.run("0200").valid()).isEqualTo("hdr.a hdr.b");
  }

  @Test
  void aLocalOfAStateIsUninitialisedEachTimeRound() {
    Snippet looping =
        parser(
            """
            state start {
              bit<8> kept;
              B seen;
              pkt.extract(hdr.a);
              if (hdr.a.v == 1) { kept = 5; seen.setValid(); }
              meta.x = kept;
              meta.f = seen.isValid();
              transition select(hdr.a.v) { 1: start; default: accept; }
            }
            """);
    assertThat(looping.run("0100").value("meta.x")).isEqualTo("undefined");
    assertThat(looping.run("0100").value("meta.f")).isEqualTo("0x0");
  }
}
