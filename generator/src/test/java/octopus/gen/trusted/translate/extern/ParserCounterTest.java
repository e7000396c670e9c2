package octopus.gen.trusted.translate.extern;

import static octopus.gen.trusted.translate.lower.Snippet.parser;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserCounterTest {
  /** The parser skips as many bytes, after the first, as the statements leave in the counter. */
  private static Snippet counting(String architecture, String statements) {
    return parser(
        "#include <" + architecture + ".p4>",
        """
        ParserCounter() pc;
        state start { pkt.extract(hdr.a); %s transition test; }
        state test {
          transition select(pc.is_zero(), pc.is_negative()) {
            (true, _): accept;
            (_, true): reject;
            default: skip;
          }
        }
        state skip { pkt.advance(8); pc.decrement(1); transition test; }
        """
            .formatted(statements));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tna  | pc.set(hdr.a.v);                           | 02 | accept 24
          tna  | pc.set(hdr.a.v); pc.increment(1);          | 02 | accept 32
          tna  | pc.set(hdr.a.v);                           | 80 | accept 8
          tna  | pc.set(hdr.a.v, 0xf0, 4, 1, 0xff);         | 70 | accept 24
          tna  | pc.set(hdr.a.v, 0x60, 4, 1, 0xff);         | 70 | reject CounterRange
          t2na | pc.set(hdr.a.v, 0xf0, 4, 1, 0xff);         | 70 | accept 8
          t2na | pc.set(hdr.a.v, 0xf0, 4, 5, 0xff);         | 70 | accept 40
          t2na | pc.push(hdr.a.v, 0xf0, 4, 5, 0xff, false); | 70 | accept 40
          """)
  void itIsLoadedAndCountsDown(String architecture, String setting, String first, String ending) {
    assertThat(counting(architecture, setting).run(first + "00000000").ending()).isEqualTo(ending);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pc.push(8w1);                                                     | 1
          pc.push(8w1); pc.decrement(1); pc.pop();                          | 3
          pc.push(8w1, true); pc.decrement(1); pc.pop();                    | 2
          pc.push(8w2); pc.push(8w1, true); pc.increment(2); pc.pop();      | 4
          pc.push(8w0); pc.push(8w0); pc.push(8w0); pc.push(8w0); POP POP POP POP | 3
          """)
  void aPopBringsBackWhatAPushSaved(String statements, int count) {
    Snippet snippet = counting("t2na", "pc.set(8w3);" + statements.replace("POP", "pc.pop();"));
    assertThat(snippet.run("00 00000000").ending()).isEqualTo("accept " + 8 * (count + 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pc.push(8w1); POP                                                        | 0x1
          POP                                                                      | undefined
          pc.push(8w1, true); pc.set(8w2); POP                                     | undefined
          PUSH PUSH PUSH PUSH PUSH POP POP POP POP POP                             | undefined
          """)
  void whatNoSourceSettlesIsUnknown(String statements, String isZero) {
    String calls = statements.replace("POP", "pc.pop();").replace("PUSH", "pc.push(8w0);");
    Snippet snippet =
        parser(
            "#include <t2na.p4>",
            "ParserCounter() pc; state start { pc.set(8w0);"
                + calls
                + "meta.f = pc.is_zero(); transition accept; }");
    assertThat(snippet.run("").value("meta.f")).isEqualTo(isZero);
    assertThat(snippet.agreesWith(snippet, Level.OUTPUTS)).isTrue();
  }

  private static final String NIBBLES =
      "#include <tna.p4>\nheader N { bit<8> first; bit<4> hi; bit<4> lo; }";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      pc.set(n.lo);                |                           | 0040 | 0x0
      pc.set(n.lo);                |                           | 4000 | 0x1
                                   | pc.set((bit<8>) n.lo);    | 0040 | 0x0
                                   | pc.set(n.hi, 255, 4, 3, 251); | 005f | 0x1
      pc.set(pkt.lookahead<bit<4>>()); |                       | 000000 | undefined
      pc.set(8w1);                 | other.set(8w0);           | 0000 | 0x1
      pc.set(8w1); other.set(8w0); |                           | 0000 | undefined
      """)
  void theOneCounterIsLoadedWithAWholeByte(
      String first, String second, String packet, String isZero) {
    Snippet loading =
        parser(
            NIBBLES,
            """
        ParserCounter() pc;
        ParserCounter() other;
        N n;
        state start { pkt.extract(n); %s transition later; }
        state later { %s transition test; }
        state test { meta.f = pc.is_zero(); transition accept; }
        """
                .formatted(Objects.toString(first, ""), Objects.toString(second, "")));
    assertThat(loading.run(packet).value("meta.f")).isEqualTo(isZero);
  }
}
