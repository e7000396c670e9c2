package octopus.gen.trusted.translate.operation;

import static octopus.gen.trusted.translate.lower.Snippet.statements;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OperatorsTest {
  private static final String TYPES =
      """
      enum bit<8> Kind { A = 1, B = 2, C = A + B }
      enum Colour { Red, Green }
      typedef bit<4> Nibble;
      type bit<8> Port;
      const int TEN = 10;
      const bit<8> MASK = (bit<8>)(TEN * 24);
      struct Pair { bit<8> p; bit<8> q; }
      const Pair PAIR = { q = 2, p = 1 };
      header Options { bit<8> kind; varbit<24> data; }
      """;

  /** Each is tried with a and b read from the packet, and again with constants in their place. */
  @ParameterizedTest(name = "{0} with a = {1} and b = {2}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a + b                                  ; f0 ; 20 ; 0x10
          a - b                                  ; 01 ; 02 ; 0xff
          a * b                                  ; 11 ; 10 ; 0x10
          a / b                                  ; ff ; 10 ; 0xf
          a % b                                  ; ff ; 07 ; 0x3
          -a                                     ; 01 ; 00 ; 0xff
          +a                                     ; 01 ; 00 ; 0x1
          ~a                                     ; 0f ; 00 ; 0xf0
          a & b | a ^ b                          ; 0c ; 0a ; 0xe
          a |+| b                                ; f0 ; 20 ; 0xff
          a |+| b                                ; f0 ; 0e ; 0xfe
          a |-| b                                ; 10 ; 20 ; 0x0
          a |-| b                                ; 20 ; 01 ; 0x1f
          (bit<8>)((int<8>)a |+| (int<8>)b)      ; 70 ; 70 ; 0x7f
          (bit<8>)((int<8>)a |+| (int<8>)b)      ; 90 ; 90 ; 0x80
          (bit<8>)((int<8>)a |+| (int<8>)b)      ; 70 ; 90 ; 0x0
          (bit<8>)((int<8>)a |-| (int<8>)b)      ; 00 ; 80 ; 0x7f
          (bit<8>)((int<8>)a |-| (int<8>)b)      ; 80 ; 01 ; 0x80
          (bit<8>)((int<8>)a |-| (int<8>)b)      ; ff ; 80 ; 0x7f
          a << b                                 ; 03 ; 07 ; 0x80
          a << b                                 ; 03 ; 08 ; 0x0
          a >> b[1:0]                            ; 80 ; 03 ; 0x10
          a << (b ++ a)                          ; 01 ; 01 ; 0x0
          a[0:0] << b                            ; 01 ; 02 ; 0x0
          a >> 256                               ; ff ; 00 ; 0x0
          (bit<8>)((int<8>)a >> b)               ; 80 ; 01 ; 0xc0
          (bit<8>)((int<8>)a >> (b ++ b))        ; 80 ; 01 ; 0xff
          (bit<16>)(int<16>)(int<8>)a            ; 80 ; 00 ; 0xff80
          (bit<16>)a                             ; 80 ; 00 ; 0x80
          (Nibble)a                              ; ab ; 00 ; 0xb
          (bit<24>)(int<24>)((int<8>)a ++ b)     ; 80 ; 01 ; 0xff8001
          (bit<24>)(a ++ (int<8>)b)              ; 80 ; 81 ; 0x8081
          (bit<16>)((int<8>)a)[7:4]              ; f0 ; 00 ; 0xf
          (a ++ b)[11:4][5:2]                    ; ab ; cd ; 0xf
          a[2 +: 4]                              ; 3c ; 00 ; 0xf
          a[b +: 4]                              ; 3c ; 04 ; 0x3
          a[b +: 4]                              ; bc ; 06 ; 0x2
          a[b +: 4]                              ; ff ; 80 ; 0x0
          (bit<1>)(a < b)                        ; 01 ; 80 ; 0x1
          (bit<1>)((int<8>)a < (int<8>)b)        ; 01 ; 80 ; 0x0
          (bit<1>)((int<8>)a >= -1)              ; ff ; 00 ; 0x1
          (bit<1>)(a <= b && !(a > b))           ; 05 ; 05 ; 0x1
          (bit<1>)(a & 4 != 0 || false)          ; 04 ; 00 ; 0x1
          (bit<1>)(a == 0x105)                   ; 05 ; 00 ; 0x1
          (bool)a[0:0] ? a : b                   ; 03 ; 09 ; 0x3
          a + (a == b ? 1 : 2)                   ; 03 ; 09 ; 0x5
          (bit<8>)(a == b ? 1 : 2)               ; 03 ; 03 ; 0x1
          a + (TEN << 70 >> 69) / 3 % 4          ; 01 ; 00 ; 0x3
          a + (-TEN >> 2)                        ; 00 ; 00 ; 0xfd
          (-2)[3:0]                              ; 00 ; 00 ; 0xe
          a & MASK                               ; ff ; 00 ; 0xf0
          a + Kind.C                             ; 01 ; 00 ; 0x4
          (bit<1>)((Kind)a == Kind.B)            ; 02 ; 00 ; 0x1
          (bit<1>)(Colour.Red != Colour.Green)   ; 00 ; 00 ; 0x1
          (bit<1>)(error.NoMatch == error.NoError) ; 00 ; 00 ; 0x0
          (bit<8>)(Port)a                        ; 07 ; 00 ; 0x7
          a + PAIR.q                             ; 01 ; 00 ; 0x3
          (bit<1>)(PAIR == { a, b })             ; 01 ; 02 ; 0x1
          (bit<1>)({ a, b } == { b, a })         ; 01 ; 02 ; 0x0
          a ++ (bit<0>)b                         ; 07 ; ff ; 0x7
          (bit<8>)(bit<0>)b                      ; 07 ; ff ; 0x0
          a + Options.minSizeInBits()            ; 00 ; 00 ; 0x8
          a + Options.maxSizeInBytes()           ; 00 ; 00 ; 0x4
          a + hdr.u.maxSizeInBits()              ; 00 ; 00 ; 0x10
          a + hdr.s.last.minSizeInBytes()        ; 00 ; 00 ; 0x1
          hdr.s.size                             ; 00 ; 00 ; 0x3
          """)
  void anExpressionHasTheValueThatP4Gives(String expression, String a, String b, String value) {
    String assignment = "meta.n = (bit<32>)(" + expression + ");";
    String read = "pkt.extract(hdr.a); pkt.extract(hdr.b); bit<8> a = hdr.a.v; bit<8> b = hdr.b.v;";
    String fixed = "const bit<8> a = 0x" + a + "; const bit<8> b = 0x" + b + ";";
    assertThat(statements(TYPES, read + assignment).run(a + b).value("meta.n")).isEqualTo(value);
    assertThat(statements(TYPES, fixed + assignment).run("").value("meta.n")).isEqualTo(value);
  }

  @Test
  void compoundAndSliceAssignmentsChangeOnlyTheirBits() {
    Snippet.Result result =
        statements(
                """
                meta.x = 0x0f;
                meta.x <<= 2;
                meta.x |+|= 1;
                meta.y = 0xff;
                meta.y[5:2] = 0;
                meta.y[7:4][1:0] += 1;
                """)
            .run("");
    assertThat(result.value("meta.x")).isEqualTo("0x3d");
    assertThat(result.value("meta.y")).isEqualTo("0xd3");
  }

  @Test
  void aDivisionByZeroHasNoValue() {
    Snippet dividing = statements("pkt.extract(hdr.a); meta.x = 8w6 / hdr.a.v;");
    assertThat(dividing.run("00").value("meta.x")).isEqualTo("undefined");
  }

  @Test
  void invalidHeadersAreEqualWhateverTheyHold() {
    String compare = "hdr.a.v = 1; hdr.b.v = 2; meta.f = hdr.a == hdr.b;";
    assertThat(statements(compare).run("").value("meta.f")).isEqualTo("0x1");
    assertThat(statements("hdr.a.setValid();" + compare).run("").value("meta.f")).isEqualTo("0x0");
    assertThat(
            statements("hdr.a = { 1 }; hdr.b = { v = 1 }; meta.f = hdr.a == hdr.b;")
                .run("")
                .value("meta.f"))
        .isEqualTo("0x1");
  }

  @Test
  void anInitialiserFillsInDefaults() {
    Snippet.Result result =
        statements(
                """
                hdr.a = { ... };
                hdr.b.setValid();
                hdr.b = {#};
                hdr.s = { { 7 }, ... };
                meta = { y = 5, ... };
                tuple<bit<8>, bool> t = { meta.y + 1, true };
                meta.n = (bit<32>)t[0];
                """)
            .run("", Map.of("meta.x", 9));
    assertThat(result.valid()).isEqualTo("hdr.a hdr.s[0]");
    assertThat(result.value("hdr.a.v")).isEqualTo("0x0");
    assertThat(result.value("meta.x")).isEqualTo("0x0");
    assertThat(result.value("meta.n")).isEqualTo("0x6");
  }
}
