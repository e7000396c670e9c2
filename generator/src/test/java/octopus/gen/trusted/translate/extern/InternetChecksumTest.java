package octopus.gen.trusted.translate.extern;

import static octopus.gen.trusted.translate.lower.Snippet.parser;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InternetChecksumTest {
  private static final String DECLARATIONS =
      """
      #include <psa.p4>
      header Words { bit<64> data; }
      header Options { varbit<40> data; }
      """;

  private static Snippet summing(String statements) {
    return parser(
        DECLARATIONS,
        "InternetChecksum() ck; state start { Words w; pkt.extract(w);"
            + statements
            + "meta.n = (bit<32>)ck.get(); transition accept; }");
  }

  /** The packet and its sum are the example of RFC 1071. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ck.add(w);                                                          | 0x220d
          ck.add({ w.data[15:0], w.data[63:48] }); ck.add(w.data[47:16]);     | 0x220d
          ck.add(16w9); ck.clear(); ck.add(w);                                | 0x220d
          ck.add(w); ck.add(16w0xf00f); ck.subtract(16w0xf00f);               | 0x220d
          ck.add(w); bit<16> s = ck.get_state(); ck.clear(); ck.set_state(s); | 0x220d
          ck.add(16w0);                                                       | 0xffff
          ck.add(16w0xffff); ck.add(16w0xffff);                               | 0x0
          ck.add(w.data[7:0]);                                                | undefined
          """)
  void itIsTheComplementOfAOnesComplementSum(String statements, String value) {
    assertThat(summing(statements).run("0001 f203 f4f5 f6f7").value("meta.n")).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pkt.extract(o, 16); ck.add({ o, 16w1 });       | 0xedca
          pkt.extract(o, 8); ck.add({ o, 24w0x560001 }); | 0xeda8
          pkt.extract(o, 8); ck.add({ 8w0x56, o });      | 0xa9ed
          pkt.extract(o, 0); ck.add({ o, 16w7 });        | 0xfff8
          pkt.extract(o, 16); ck.subtract(o);            | 0x1234
          pkt.extract(o, 0); ck.subtract(o);             | 0xffff
          """)
  void aVarbitCountsAsTheBitsThatItHolds(String statements, String value) {
    Snippet snippet = summing("Options o;" + statements);
    assertThat(snippet.run("0000 0000 0000 0000 1234").value("meta.n")).isEqualTo(value);
  }

  @Test
  void foldingOnceAtTheEndIsCarryingAfterEachWord() {
    Random random = new Random(1);
    Snippet snippet = summing("ck.add({ w, w, w }); ck.subtract(w.data[31:0]);");
    for (int i = 0; i < 50; i++) {
      long data = i == 0 ? -1 : random.nextLong();
      int sum = 0;
      for (int word = 0; word < 14; word++) {
        sum += (int) ((word < 12 ? data : ~data) >>> (16 * (word % 4))) & 0xffff;
        sum = (sum & 0xffff) + (sum >> 16);
      }
      assertThat(snippet.run("%016x".formatted(data)).value("meta.n"))
          .isEqualTo("0x" + Integer.toHexString(~sum & 0xffff));
    }
  }

  @Test
  void itStartsClearEachTimeThatItsParserIsAppliedUnlessTheCallerHoldsIt() {
    Snippet calling =
        parser(
            DECLARATIONS
                + """
                parser Own(out bit<8> sum) {
                  InternetChecksum() ck;
                  state start { ck.add(16w1); sum = ck.get_state()[7:0]; transition accept; }
                }
                parser Lent(out bit<8> sum)(InternetChecksum ck) {
                  state start { ck.add(16w1); sum = ck.get_state()[7:0]; transition accept; }
                }
                """,
            """
            InternetChecksum() ck;
            Own() own;
            Lent(ck) lent;
            state start {
              own.apply(meta.x); own.apply(meta.x);
              lent.apply(meta.y); lent.apply(meta.y);
              transition accept;
            }
            """);
    assertThat(calling.run("").value("meta.x")).isEqualTo("0x1");
    assertThat(calling.run("").value("meta.y")).isEqualTo("0x2");
  }

  @Test
  void theOrderOfTheWordsDoesNotMatterButEachWordDoes() {
    Snippet whole = summing("ck.add(w);");
    Snippet swapped = summing("ck.add(w.data[31:0]); ck.add(w.data[63:32]);");
    assertThat(whole.agreesWith(swapped, Level.OUTPUTS)).isTrue();
    assertThat(whole.agreesWith(summing("ck.add(w.data[47:0]);"), Level.OUTPUTS)).isFalse();
  }
}
