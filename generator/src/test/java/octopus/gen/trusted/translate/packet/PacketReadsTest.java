package octopus.gen.trusted.translate.packet;

import static octopus.gen.trusted.translate.lower.Snippet.program;
import static octopus.gen.trusted.translate.lower.Snippet.statements;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PacketReadsTest {
  @Test
  void fieldsTakeTheirBitsInOrderThroughStructsAndArrays() {
    Snippet.Result result =
        program(
                """
                enum bit<2> Two { A = 1 }
                struct Inner { bool flag; Two two; bit<0> none; int<5> rest; }
                header H { Inner inner; bit<4>[2] pair; }
                parser P(packet_in pkt, out H h) {
                  state start { pkt.extract(h); transition accept; }
                }
                """)
            .run("b3 4f");
    assertThat(result.ending()).isEqualTo("accept 16");
    assertThat(result.value("h.inner.flag")).isEqualTo("0x1");
    assertThat(result.value("h.inner.two")).isEqualTo("0x1");
    assertThat(result.value("h.inner.rest")).isEqualTo("0x13");
    assertThat(result.value("h.pair[1]")).isEqualTo("0xf");
  }

  @Test
  void aShortPacketLeavesWhatWasDoneBeforeTheRead() {
    Snippet.Result result =
        statements("pkt.extract(hdr.a); meta.x = 1; pkt.extract(hdr.w); meta.x = 2;").run("0102");
    assertThat(result.ending()).isEqualTo("reject PacketTooShort");
    assertThat(result.valid()).isEqualTo("hdr.a");
    assertThat(result.value("meta.x")).isEqualTo("0x1");
  }

  @Test
  void anExtractIntoNothingStillConsumes() {
    assertThat(statements("pkt.extract<W>(_); pkt.extract(hdr.a);").run("000007").value("hdr.a.v"))
        .isEqualTo("0x7");
  }

  @Test
  void aLookaheadGivesAValidHeaderAndConsumesNothing() {
    Snippet.Result result = statements("hdr.w = pkt.lookahead<W>();").run("1234");
    assertThat(result.ending()).isEqualTo("accept 0");
    assertThat(result.value("hdr.w.v")).isEqualTo("0x1234");
  }

  @Test
  void aLookaheadTakesItsTypeFromTheAssignment() {
    assertThat(statements("meta.x = pkt.lookahead();").run("12").value("meta.x")).isEqualTo("0x12");
  }

  @Test
  void whatWasComputedBeforeALookaheadOutlastsIt() {
    Snippet adding =
        statements(
            """
            pkt.extract(hdr.a);
            meta.x = meta.x + 1;
            meta.y = meta.x + hdr.a.v + pkt.lookahead<bit<8>>() + pkt.lookahead<W>().v[7:0];
            """);
    assertThat(adding.run("102040", Map.of("meta.x", 2)).value("meta.y")).isEqualTo("0x73");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          meta.x == 1 && pkt.lookahead<bit<8>>() == 5
          meta.x != 1 ? false : pkt.lookahead<bit<8>>() == 5
          !(meta.x != 1 || pkt.lookahead<bit<8>>() != 5)
          """)
  void aLookaheadThatIsSkippedNeedsNoBits(String condition) {
    Snippet testing = statements("meta.f = " + condition + ";");
    assertThat(testing.run("").ending()).isEqualTo("accept 0");
    assertThat(testing.run("").value("meta.f")).isEqualTo("0x0");
    assertThat(testing.run("", Map.of("meta.x", 1)).ending()).isEqualTo("reject PacketTooShort");
    assertThat(testing.run("05", Map.of("meta.x", 1)).value("meta.f")).isEqualTo("0x1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          0                                ; 0000         ; accept 16
          3                                ; 000000       ; accept 19
          (bit<32>)hdr.w.v                 ; 0003ff       ; accept 19
          (bit<32>)hdr.w.v                 ; 0009ff       ; reject PacketTooShort
          (bit<32>)hdr.w.v * 8             ; 0000         ; accept 16
          (bit<32>)hdr.w.v * 8 + 4         ; 0002ffffff   ; accept 36
          (bit<32>)hdr.w.v[2:0] * 8        ; 000affff     ; accept 32
          ((bit<32>)hdr.w.v[3:0] - 5) * 8  ; 0006ff       ; accept 24
          ((bit<32>)hdr.w.v[3:0] - 5) * 8  ; 0004ffffffff ; reject PacketTooShort
          0x80000000                       ; 0000ffff     ; reject PacketTooShort
          """)
  void anAdvanceSkipsItsLength(String length, String packet, String ending) {
    assertThat(statements("pkt.extract(hdr.w); pkt.advance(" + length + ");").run(packet).ending())
        .isEqualTo(ending);
  }

  /** The three lengths are listed, divided into few steps, and counted. */
  @ParameterizedTest
  @ValueSource(
      strings = {"(bit<32>)n.v[5:2] * 4", "(bit<32>)n.v[7:2] * 4 + (bit<32>)m * 4", "(bit<32>)n.v"})
  void aVarbitTakesItsLengthBetweenFixedFields(String length) {
    Snippet reading =
        program(
            """
            header N { bit<8> v; }
            header V { bit<4> first; varbit<%d> data; bit<4> last; }
            parser P(packet_in pkt, out N n, out V[1] v, in bit<8> m, out bit<32> next) {
              state start {
                pkt.extract(n);
                pkt.extract(v.next, %s);
                next = v.nextIndex;
                transition accept;
              }
            }
            """
                .formatted(length.contains("[") ? 24 : 100, length));
    Snippet.Result result = reading.run("10 abcdef");
    assertThat(result.ending()).isEqualTo("accept 32");
    assertThat(result.value("v[0].first")).isEqualTo("0xa");
    assertThat(result.value("v[0].data")).isEqualTo("0xbcde");
    assertThat(result.value("v[0].last")).isEqualTo("0xf");
    assertThat(result.value("next")).isEqualTo("0x1");
    assertThat(reading.run("00 af").value("v[0].last")).isEqualTo("0xf");
    assertThat(reading.run("10 abcd").valid()).isEqualTo("n");
  }

  @Test
  void aShortPacketIsReportedBeforeAVarbitThatIsTooLong() {
    Snippet reading =
        statements(
            "header V { bit<8> kind; varbit<8> data; }",
            "V v; pkt.extract(hdr.a); pkt.extract(v, (bit<32>)hdr.a.v * 8);");
    assertThat(reading.run("02 0000").ending()).isEqualTo("reject PacketTooShort");
    assertThat(reading.run("02 000000").ending()).isEqualTo("reject HeaderTooShort");
  }

  @Test
  void varbitsOfDifferentLengthsDiffer() {
    Snippet comparing =
        statements(
            "header V { varbit<16> data; }",
            "V p; V q; pkt.extract(p, 8); pkt.extract(q, meta.n); meta.f = p.data == q.data;");
    assertThat(comparing.run("05 05", Map.of("meta.n", 8)).value("meta.f")).isEqualTo("0x1");
    assertThat(comparing.run("05 0005", Map.of("meta.n", 16)).value("meta.f")).isEqualTo("0x0");
  }

  @Test
  void theLengthIsAnInputThatBothSidesShare() {
    Snippet asking = statements("meta.n = pkt.length();");
    assertThat(asking.run("", Map.of("length()", 60)).value("meta.n")).isEqualTo("0x3c");
    assertThat(asking.agreesWith(asking, Level.ALL)).isTrue();
  }

  @Test
  void aLengthComesBeforeAFullStackHoweverTheExtractIsWritten() {
    String length = "(bit<32>) pkt.lookahead<bit<8>>()";
    for (String arguments :
        List.of(
            "all[0].s.next, " + length,
            "variableSizeHeader = all[0].s.next, variableFieldSizeInBits = " + length,
            "variableFieldSizeInBits = " + length + ", variableSizeHeader = all[0].s.next")) {
      Snippet full =
          statements(
              "header Loose { varbit<8> v; } struct Few { Loose[1] s; }",
              "Few[1] all; pkt.extract(all[0].s.next, 8); pkt.extract(" + arguments + ");");
      assertThat(full.run("00").ending()).isEqualTo("reject PacketTooShort");
      assertThat(full.run("0000").ending()).isEqualTo("reject StackOutOfBounds");
    }
  }

  @Test
  void aVarbitMayHaveNoRoom() {
    Snippet none =
        statements(
            "header Bare { bit<8> v; varbit<0> rest; }",
            "Bare h; pkt.extract(h, (bit<32>) pkt.lookahead<bit<8>>()); meta.x = h.v + 1;");
    assertThat(none.run("00").value("meta.x")).isEqualTo("0x1");
    assertThat(none.run("0800").ending()).isEqualTo("reject HeaderTooShort");
  }
}
