package octopus.gen.trusted.translate.extern;

import static octopus.gen.trusted.translate.lower.Snippet.parser;
import static org.assertj.core.api.Assertions.assertThat;

import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChecksumTest {
  private static final String PACKET = "0102 0304 0506 0708";

  /** The parser goes from the first statements to a state with the second. */
  private static Snippet states(String first, String second) {
    return parser(
        "#include <tna.p4>\nheader Words { bit<64> data; }",
        """
        Checksum() ck;
        Checksum() other;
        state start { %s transition next; }
        state next { %s transition accept; }
        """
            .formatted(first, second)
            .replace("SUM", "hdr.u.w.v")
            .replace("KEEP", "hdr.u.w.setValid();"));
  }

  @Test
  void verifyIsTrueOfAWrongChecksum() {
    Snippet verifying =
        states(
            "Words w; pkt.extract(w); ck.add(w);",
            "pkt.extract(hdr.w); ck.add(hdr.w); meta.f = ck.verify();");
    assertThat(verifying.run("0001 f203 f4f5 f6f7 220d").value("meta.f")).isEqualTo("0x0");
    assertThat(verifying.run("0001 f203 f4f5 f6f7 220e").value("meta.f")).isEqualTo("0x1");
  }

  @Test
  void whatIsSubtractedIsNotVerifiedAsIfItWereAdded() {
    Snippet mixed =
        states("pkt.extract(hdr.w); ck.add(hdr.w);", "ck.subtract(hdr.w); meta.f = ck.verify();");
    assertThat(mixed.run("ffff").value("meta.f")).isEqualTo("undefined");
  }

  /** Each value is the complement of the sum of the words that its comment gives. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # 0102
          ck.subtract(hdr.w); ck.subtract_all_and_deposit(SUM); |                       | 0xfefd
          ck.subtract(hdr.w); SUM = ck.get();                   |                       | 0xfefd
          ck.subtract_all_and_deposit(SUM); ck.subtract(hdr.w); |                       | 0xfefd
          # 0200, 0002 and 0201
          ck.subtract(hdr.w.v[7:0]);          | SUM = ck.get();                         | 0xfdff
          ck.subtract({8w0, hdr.w.v[7:0]});   | SUM = ck.get();                         | 0xfffd
          ck.subtract(hdr.w.v[7:0]);          | ck.subtract(8w1); SUM = ck.get();       | 0xfdfe
          # 0102 + 0304, however those bytes are consumed
          ck.subtract(hdr.w); SUM = ck.get(); | pkt.extract<W>(_);                      | 0xfbf9
          ck.subtract(hdr.w); SUM = ck.get(); | pkt.extract(hdr.a); pkt.extract(hdr.b); | 0xfbf9
          ck.subtract(hdr.w); SUM = ck.get(); | pkt.advance(3); pkt.advance(13);        | 0xfbf9
          ck.subtract(hdr.w); SUM = ck.get(); | pkt.advance((bit<32>)hdr.w.v[7:0] * 8); | 0xfbf9
          # 0102, since a lookahead consumes nothing, and 0102 + 0506
          ck.subtract(hdr.w); SUM = ck.get();  | meta.x = pkt.lookahead<bit<8>>();      | 0xfefd
          ck.subtract(hdr.w); pkt.advance(16); | SUM = ck.get(); pkt.advance(16);       | 0xf9f7
          # Half a byte, and a get that is not at the header which was subtracted from
          ck.subtract(hdr.w.v[3:0]); SUM = ck.get();           |                        | undefined
          ck.subtract(hdr.w); pkt.advance(16); SUM = ck.get(); |                        | undefined
          # One instance that is used both to verify and for a residual
          ck.add(hdr.w); SUM = ck.get();                       |                        | undefined
          ck.subtract(hdr.w); ck.add(hdr.w);                   | SUM = ck.get();        | undefined
          """)
  void aResidualHasWhatWasSubtractedAndAllThatIsConsumedAfterIt(
      String first, String second, String value) {
    Snippet snippet = states("KEEP pkt.extract(hdr.w);" + first, second == null ? "" : second);
    assertThat(snippet.run(PACKET).value("hdr.u.w.v")).isEqualTo(value);
  }

  @Test
  void onlyARunThatPassesADepositFillsItsField() {
    Snippet snippet =
        states(
            """
            KEEP SUM = 7;
            pkt.extract(hdr.a);
            if (hdr.a.v == 1) { ck.subtract_all_and_deposit(SUM); }
            else if (hdr.a.v == 2) { other.subtract(hdr.a); other.subtract_all_and_deposit(SUM); }
            """,
            "pkt.extract(hdr.w);");
    assertThat(snippet.run("00 0304").value("hdr.u.w.v")).isEqualTo("0x7");
    assertThat(snippet.run("01 0304").value("hdr.u.w.v")).isEqualTo("0xfcfb");
    assertThat(snippet.run("02 0304").value("hdr.u.w.v")).isEqualTo("0xfafb");
  }

  @Test
  void theParserCanUseAResidualOnlyOnceItIsFinal() {
    String deposit = "KEEP pkt.extract(hdr.w); ck.subtract(hdr.w); SUM = ck.get();";
    assertThat(states(deposit, "meta.n = (bit<32>)SUM;").run(PACKET).value("meta.n"))
        .isEqualTo("0xfefd");
    assertThat(states(deposit + "meta.n = (bit<32>)SUM;", "").run(PACKET).value("meta.n"))
        .isEqualTo("0xfefd");
    assertThat(states(deposit, "meta.n = (bit<32>)SUM; pkt.advance(8);").refusal())
        .hasMessageContaining("used before the parse ends");
  }

  @Test
  void aSecondDepositOnOnePathIsNotGuessed() {
    assertThat(states("KEEP SUM = ck.get();", "SUM = ck.get();").run("").value("hdr.u.w.v"))
        .isEqualTo("undefined");
    assertThat(states("KEEP SUM = ck.get();", "SUM = other.get();").refusal())
        .hasMessageContaining("two checksums in one field");
  }

  @Test
  void movingADepositPastAHeaderIsADifferenceUnlessTheHeaderIsSubtracted() {
    Snippet early = states("KEEP SUM = ck.get();", "pkt.extract(hdr.w);");
    Snippet late = states("KEEP", "pkt.extract(hdr.w); SUM = ck.get();");
    Snippet mended = states("KEEP", "pkt.extract(hdr.w); ck.subtract(hdr.w); SUM = ck.get();");
    assertThat(early.agreesWith(late, Level.HEADERS)).isFalse();
    assertThat(early.agreesWith(mended, Level.HEADERS)).isTrue();
  }

  @Test
  void onlyTheSecondChipSubtractsAFieldTwiceInOneState() {
    Snippet twice =
        states(
            "KEEP pkt.extract(hdr.w); ck.subtract(hdr.w); ck.subtract(hdr.w);", "SUM = ck.get();");
    assertThat(twice.builtFor(Target.TOFINO2).run("0102").value("hdr.u.w.v")).isEqualTo("0xfdfb");
    assertThat(twice.builtFor(Target.TOFINO).run("0102").value("hdr.u.w.v")).isEqualTo("undefined");
  }

  @Test
  void aResidualIsOpenOnAPathThatMissesItsFirstSubtract() {
    Snippet partly =
        states(
            "KEEP pkt.extract(hdr.a); if (hdr.a.v == 1) { pkt.extract(hdr.w); ck.subtract(hdr.w); }",
            "SUM = ck.get();");
    assertThat(partly.run("01 0102").value("hdr.u.w.v")).isEqualTo("0xfefd");
    assertThat(partly.run("00").value("hdr.u.w.v")).isEqualTo("undefined");
  }
}
