package octopus.gen.trusted.translate.operation;

import static octopus.gen.trusted.translate.lower.Snippet.parser;
import static octopus.gen.trusted.translate.lower.Snippet.program;
import static octopus.gen.trusted.translate.lower.Snippet.statements;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacesTest {
  private static final Snippet LABELS =
      parser(
          """
          state start {
            pkt.extract(hdr.s.next);
            meta.n = hdr.s.lastIndex;
            transition select(hdr.s.last.v) { 0: accept; default: start; }
          }
          """);

  @Test
  void nextFillsAStackInOrder() {
    Snippet.Result result = LABELS.run("0500");
    assertThat(result.valid()).isEqualTo("hdr.s[0] hdr.s[1]");
    assertThat(result.value("hdr.s[0].v")).isEqualTo("0x5");
    assertThat(result.value("meta.n")).isEqualTo("0x1");
  }

  @Test
  void aFullStackIsReportedBeforeAShortPacket() {
    assertThat(LABELS.run("010101").ending()).isEqualTo("reject StackOutOfBounds");
  }

  @Test
  void aLengthIsWorkedOutBeforeExtractFindsAStackFull() {
    Snippet full =
        statements(
            "header V { varbit<8> data; }",
            "V[1] v; pkt.extract(v.next, 0); pkt.extract(v.next, (bit<32>)pkt.lookahead<bit<8>>());");
    assertThat(full.run("").ending()).isEqualTo("reject PacketTooShort");
    assertThat(full.run("00").ending()).isEqualTo("reject StackOutOfBounds");
  }

  @Test
  void anEmptyStackHasNoLastEvenIfNothingUsesIt() {
    assertThat(statements("B b = hdr.s.last;").run("").ending())
        .isEqualTo("reject StackOutOfBounds");
    assertThat(statements("meta.n = hdr.s.lastIndex;").run("").value("meta.n"))
        .isEqualTo("undefined");
  }

  @Test
  void onlyAnExtractIntoNextMovesIt() {
    Snippet.Result result =
        statements("pkt.extract(hdr.s[0]); hdr.s.next = { 9 }; meta.n = hdr.s.nextIndex;")
            .run("01");
    assertThat(result.value("hdr.s[0].v")).isEqualTo("0x9");
    assertThat(result.value("meta.n")).isEqualTo("0x0");
  }

  @ParameterizedTest
  @CsvSource({
    "push_front(1), hdr.s[1] hdr.s[2], hdr.s[2].v, 0x3",
    "push_front(2), hdr.s[2], undefined, 0x3",
    "push_front(9), '', undefined, 0x3",
    "pop_front(1), hdr.s[0], hdr.s[0].v, 0x1",
    "pop_front(3), '', undefined, 0x0",
    "pop_front(0), hdr.s[0] hdr.s[1], hdr.s[1].v, 0x2"
  })
  void pushAndPopMoveTheElementsAndTheNextIndex(
      String call, String valid, String second, String next) {
    Snippet.Result result =
        statements(
                """
                pkt.extract(hdr.s.next);
                pkt.extract(hdr.s.next);
                hdr.s.%s;
                meta.n = hdr.s.nextIndex;
                """
                    .formatted(call))
            .run("0a0b");
    assertThat(result.valid()).isEqualTo(valid);
    assertThat(result.value(second)).isEqualTo(second.equals("undefined") ? second : "0xb");
    assertThat(result.value("meta.n")).isEqualTo(next);
  }

  @Test
  void aComputedIndexOutOfRangeWritesNothingAndReadsAnything() {
    Snippet indexing = statements("pkt.extract(hdr.s[meta.x]); meta.y = hdr.s[meta.x].v;");
    assertThat(indexing.run("07", Map.of("meta.x", 2)).valid()).isEqualTo("hdr.s[2]");
    assertThat(indexing.run("07", Map.of("meta.x", 2)).value("meta.y")).isEqualTo("0x7");
    Snippet.Result outside = indexing.run("07", Map.of("meta.x", 3));
    assertThat(outside.ending()).isEqualTo("accept 8");
    assertThat(outside.valid()).isEmpty();
    assertThat(outside.value("meta.y")).isEqualTo("undefined");
  }

  @Test
  void aNegativeIndexIsOutOfRange() {
    Snippet indexing = statements("hdr.s[(int<2>)meta.x[1:0]].setValid();");
    assertThat(indexing.run("", Map.of("meta.x", 1)).valid()).isEqualTo("hdr.s[1]");
    assertThat(indexing.run("", Map.of("meta.x", 2)).valid()).isEmpty();
  }

  @Test
  void anIndexIsTakenBeforeTheValueThatIsAssigned() {
    Snippet.Result result =
        statements(
                "B step(inout bit<8> i) { i = i + 1; return { i }; }",
                "hdr.s[meta.x] = step(meta.x);")
            .run("");
    assertThat(result.value("hdr.s[0].v")).isEqualTo("0x1");
  }

  @Test
  void aFieldOfAnInvalidHeaderIsPlainStorage() {
    assertThat(statements("hdr.a.v = 4; hdr.a.setValid();").run("").value("hdr.a.v"))
        .isEqualTo("0x4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pkt.extract(hdr.u.w);      | hdr.u.w
          hdr.u.w.setValid();        | hdr.u.w
          hdr.u.w = { 1 };           | hdr.u.w
          hdr.u.w.v = 1;             | hdr.u.b
          hdr.u.w = hdr.w;           | ''
          hdr.u.w.setInvalid();      | ''
          hdr.u = {#};               | ''
          """)
  void atMostOneMemberOfAUnionIsValid(String statement, String valid) {
    Snippet.Result result =
        statements("pkt.extract(hdr.u.b);" + statement + "meta.f = hdr.u.isValid();").run("000000");
    assertThat(result.valid()).isEqualTo(valid);
    assertThat(result.value("meta.f")).isEqualTo(valid.isEmpty() ? "0x0" : "0x1");
  }

  @Test
  void aStackOfUnionsMovesOnWhenAMemberIsExtracted() {
    Snippet.Result result =
        program(
                """
                header B { bit<8> v; }
                header_union U { B p; B q; }
                parser P(packet_in pkt, out U[3] us) {
                  state start {
                    us[1].p.setValid();
                    pkt.extract(us.next.p);
                    pkt.extract(us.next.q);
                    us.push_front(1);
                    transition accept;
                  }
                }
                """)
            .run("0102");
    assertThat(result.valid()).isEqualTo("us[1].p us[2].q");
    assertThat(result.value("us[2].q.v")).isEqualTo("0x2");
  }

  @Test
  void aStackListThatEndsInDefaultsFillsTheStack() {
    assertThat(
            statements("hdr.s = { {1}, ... }; meta.n = hdr.s.nextIndex;").run("").value("meta.n"))
        .isEqualTo("0x3");
  }

  @Test
  void anInputSaysWhetherParsedBytesFollowsTheCursor() {
    Snippet vitis =
        Snippet.program(
            """
        #include <xsa.p4>
        struct M { bit<16> before; bit<16> after; }
        parser P(packet_in pkt, out M m, inout standard_metadata_t s) {
          state start { pkt.advance(8); m.before = s.parsed_bytes; pkt.advance(16); m.after = s.parsed_bytes; transition accept; }
        }
        """);
    Snippet.Result following = vitis.run("000000", Map.of("parsed_bytes.follows", 1));
    assertThat(following.value("m.before") + " " + following.value("m.after")).isEqualTo("0x1 0x3");
    assertThat(vitis.run("000000").value("m.after")).isEqualTo("0x0");
  }
}
