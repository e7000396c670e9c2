package octopus.gen.trusted.translate.lower;

import static octopus.gen.trusted.translate.lower.Snippet.parser;
import static octopus.gen.trusted.translate.lower.Snippet.program;
import static octopus.gen.trusted.translate.lower.Snippet.statements;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import octopus.gen.trusted.translate.claim.Level;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
  private static final String DECLARATIONS =
      """
      header V { varbit<8> data; }
      enum Colour { Red }
      enum bit<8> Kind { A = 1 }
      extern void grab(packet_in p);
      void set(out bit<8> v) { v = 1; }
      void meddle(in bit<8> v) { v = 1; }
      bit<8> again(in bit<8> v) { return again(v); }
      void spin(in bit<8> n) { for (bit<16> i = 0; i != (bit<16>)n; i = i + 1) { } }
      const bit<8> circle = circle + 1;
      action act() { }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          meta.x = missing;                  | 'missing' is not declared
          meta.z = 1;                        | Meta has no member 'z'
          meta.x = meta.n;                   | expected bit<8>, found bit<32>
          meta.x = 8s1;                      | expected bit<8>, found int<8>
          meta.f = meta.f ? false : meta.f ? true : true; | this chain of '?:' is ambiguous
          meta.f = 1;                        | expected bool, found int
          hdr.a = hdr.w;                     | expected B, found W
          Kind k = meta.x;                   | expected Kind, found bit<8>
          meta.n = meta.x + meta.n;          | '+' cannot be applied to bit<8> and bit<32>
          meta.f = meta.x == meta.n;         | '==' cannot be applied to bit<8> and bit<32>
          meta.f = meta.f < true;            | '<' cannot be applied to bool and bool
          meta.x = 1 << meta.x;              | '<<' cannot be applied to int and bit<8>
          meta.x = meta.x >> -1;             | a shift needs an amount that is unsigned
          meta.x = 1 ++ meta.x[3:0];         | '++' cannot be applied to int and bit<4>
          meta.x = ~1;                       | '~' cannot be applied to int
          meta.x = 1 / 0;                    | division by zero
          meta.x = (bit<8>)Colour.Red;       | Colour cannot be cast to bit<8>
          meta.f = (bool)meta.x;             | bit<8> cannot be cast to bool
          int<16> i = (int<16>)meta.x;       | one cast cannot change both width and sign
          meta.x = meta.x[8:1];              | bit<8> has no bit 8
          meta.x[0:1] = 0;                   | high bit cannot be below its low bit
          meta.x = meta.x[meta.y:0];         | this must be known at compile time
          meta.x[meta.y +: 2] = 0;           | a write to a slice at a computed offset is not supported
          hdr.s[3].setValid();               | the index 3 is out of range
          hdr.a = { 1, 2 };                  | B needs 1 values, not 2
          meta = { x = 1 };                  | the field 'y' is given no value
          if (meta.x) { }                    | expected bool, found bit<8>
          if (false) { meta.x = true; }      | expected bit<8>, found bool
          bit<8> v; bit<8> v;                | 'v' is declared twice
          verify(true, error.Nothing);       | the error 'Nothing' is not declared
          pkt.extract(meta);                 | 'extract' needs a header, not Meta
          pkt.extract(hdr.a, 8);             | B has no varbit field
          V v; pkt.extract(v);               | V has a varbit field
          V v = pkt.lookahead<V>();          | V has no fixed size
          pkt.advance(meta.x);               | expected bit<32>, found bit<8>
          pkt.rewind();                      | packet_in has no method 'rewind'
          meta.x = pkt.lookahead() + 1;      | cannot be inferred
          set(1);                            | this cannot be written
          set(meta.n);                       | expected bit<8>, found bit<32>
          set();                             | 'set' needs an argument for 'v'
          set(w = meta.x);                   | 'set' has no parameter 'w'
          meddle(1);                         | this cannot be written
          act();                             | the action 'act' cannot be called in a parser
          grab(pkt);                         | passing the packet to the extern grab() is not supported
          meta.x = again(1);                 | 'again' is recursive
          meta.x = circle;                   | 'circle' is recursive
          spin(meta.x);                      | a 'for' loop that does not plainly end
          bit<2000000> wide;                 | a width is over the limit of 1048576
          B[2000] tall;                      | a stack size is over the limit of 1024
          bit<8>[1000][1000] vast;           | the number of fields in this type is over the limit
          meta.x = 1 << 0xffffffffff;        | the width of this integer is over the limit
          """)
  void aFaultyStatementIsRefusedWithItsCause(String statement, String cause) {
    assertThat(statements(DECLARATIONS, statement).refusal()).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          state begin { transition accept; }                          | there is no state 'start'
          state start { transition gone; }                            | there is no state 'gone'
          state start { } state start { }                             | is declared twice
          state start { } state unused { meta.x = true; }             | expected bit<8>
          state start { transition select(meta.x) { 16w1: accept; } } | bit<8> and bit<16>
          state start { transition select(meta.x) { (1, 2): accept; } } | 2 parts, for 1 keys
          state start { transition select(meta.x) { pkt.lookahead<bit<8>>(): accept; } } | a keyset that reads
          value_set<bit<8>>(5000) s; state start { transition select(meta.x) { s: accept; } } | over the limit of 4096
          state start { P.apply(pkt, hdr, meta); }                    | 'P' is recursive
          """)
  void aFaultyParserIsRefusedWithItsCause(String body, String cause) {
    assertThat(parser(body).refusal()).hasMessageContaining(cause);
  }

  @Test
  void aRefusalPointsAtTheFault() {
    Snippet faulty =
        program(
            """
            parser P(out bit<8> x) {
              state start { x = 1 + missing; transition accept; }
            }
            """);
    assertThat(faulty.refusal().position()).hasToString("test.p4:3:25");
  }

  @Test
  void inliningThatDoublesAtEachLevelIsStopped() {
    StringBuilder functions = new StringBuilder("void f0() { }\n");
    for (int i = 1; i <= 40; i++) {
      functions.append("void f%d() { f%d(); f%d(); }\n".formatted(i, i - 1, i - 1));
    }
    assertThat(statements(functions.toString(), "f40();").refusal())
        .hasMessageContaining("over the limit");
  }

  @Test
  void typesThatDoubleAtEachLevelAreStoppedEvenIfTheyAreEmpty() {
    StringBuilder types = new StringBuilder("struct S0 { }\n");
    for (int i = 1; i <= 60; i++) {
      types.append("struct S%d { S%d p; S%d q; }\n".formatted(i, i - 1, i - 1));
    }
    assertThat(statements(types.toString(), "S60 s;").refusal())
        .hasMessageContaining("over the limit");
  }

  /** The two names have the same CRC-32. */
  @Test
  void twoErrorsWithOneNumberAreRefusedWithinAProgramAndAcrossTwo() {
    assertThat(statements("error { plumless, buckeroo }", "").refusal())
        .hasMessageContaining("get the same number");
    Snippet one = statements("error { plumless }", "");
    assertThatThrownBy(() -> one.agreesWith(statements("error { buckeroo }", ""), Level.ALL))
        .hasMessageContaining("get the same number");
  }
}
