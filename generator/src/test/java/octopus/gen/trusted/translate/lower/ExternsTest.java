package octopus.gen.trusted.translate.lower;

import static octopus.gen.trusted.translate.lower.Snippet.parser;
import static octopus.gen.trusted.translate.lower.Snippet.statements;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExternsTest {
  private static final String EXTERNS =
      """
      extern InternetChecksum {
        InternetChecksum();
        void clear();
        void add<T>(in T data);
        void subtract<T>(in T data);
        bit<16> get();
        bit<16> get_state();
        void set_state(in bit<16> state_in);
      }
      extern Checksum {
        Checksum();
        void add<T>(in T data);
        void subtract<T>(in T data);
        bool verify();
      }
      extern ParserCounter {
        ParserCounter();
        void set<T>(in T value);
        void set<T>(in T field, in bit<8> max, in bit<8> rotate, in bit<3> mask, in bit<8> add);
        bool is_zero();
        bool is_negative();
        void increment(in bit<8> value);
        void decrement(in bit<8> value);
      }
      extern T port_metadata_unpack<T>(packet_in pkt);
      const bit<32> PORT_METADATA_SIZE = 64;
      header Words { bit<64> data; }
      header Options { varbit<64> data; }
      """;

  private static Snippet using(String instance, String statements) {
    return parser(EXTERNS, instance + "state start {" + statements + "transition accept; }");
  }

  /** The packet and its sum are the example of RFC 1071. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ck.add(w);                                               | 0x220d
          ck.add({ w.data[15:0], w.data[63:48] }); ck.add(w.data[47:16]); | 0x220d
          ck.add(16w9); ck.clear(); ck.add(w);                     | 0x220d
          ck.add(w); ck.add(16w0xf00f); ck.subtract(16w0xf00f);    | 0x220d
          ck.add(w); bit<16> s = ck.get_state(); ck.clear(); ck.set_state(s); | 0x220d
          Options o; pkt.extract(o, 16); ck.add({ o, w });         | 0x220c
          ck.add(w.data[7:0]);                                     | undefined
          """)
  void theInternetChecksumIsTheComplementOfAOnesComplementSum(String statements, String value) {
    Snippet summing =
        using(
            "InternetChecksum() ck;",
            "Words w; pkt.extract(w);" + statements + "meta.n = (bit<32>)ck.get();");
    assertThat(summing.run("0001 f203 f4f5 f6f7 0001").value("meta.n")).isEqualTo(value);
  }

  @Test
  void anInstanceKeepsItsStateBetweenCallsAndSharesItWithNoOther() {
    Snippet calling =
        parser(
            EXTERNS
                + """
                parser Sub(out bit<8> sum) {
                  InternetChecksum() ck;
                  state start { ck.add(16w1); sum = ck.get_state()[7:0]; transition accept; }
                }
                """,
            """
            Sub() sub;
            state start {
              sub.apply(meta.x); sub.apply(meta.x);
              Sub.apply(meta.y); Sub.apply(meta.y);
              transition accept;
            }
            """);
    assertThat(calling.run("").value("meta.x")).isEqualTo("0x2");
    assertThat(calling.run("").value("meta.y")).isEqualTo("0x1");
  }

  @Test
  void theSameWordsInAnotherOrderGiveTheSameTerm() {
    Terms terms = new Terms();
    List<Term> sums = new ArrayList<>();
    for (String adding : List.of("ck.add(w);", "ck.add(w.data[31:0]); ck.add(w.data[63:32]);")) {
      String reading = "Words w; pkt.extract(w); ck.clear();";
      Snippet summing = using("InternetChecksum() ck;", reading + adding);
      List<State> states = summing.lowered(terms, Side.LEFT, null, false).automaton().states();
      List<State.Assignment> writes = states.get(states.size() - 1).assignments();
      sums.add(writes.get(writes.size() - 1).value());
    }
    assertThat(sums.get(0)).isNotInstanceOf(Constant.class).isEqualTo(sums.get(1));
  }

  @Test
  void tofinosChecksumVerifiesWhatWasAdded() {
    String reading = "Words w; pkt.extract(w); pkt.extract(hdr.w); ck.add(w); ck.add(hdr.w);";
    Snippet verifying = using("Checksum() ck;", reading + "meta.f = ck.verify();");
    assertThat(verifying.run("0001 f203 f4f5 f6f7 220d").value("meta.f")).isEqualTo("0x1");
    assertThat(verifying.run("0001 f203 f4f5 f6f7 220e").value("meta.f")).isEqualTo("0x0");
    Snippet subtracting = using("Checksum() ck;", "ck.subtract(16w1); meta.f = ck.verify();");
    assertThat(subtracting.run("").value("meta.f")).isEqualTo("undefined");
  }

  @ParameterizedTest
  @CsvSource({
    "pc.set(hdr.a.v);, 02, accept 24",
    "pc.set(hdr.a.v); pc.increment(1);, 02, accept 32",
    "pc.set(hdr.a.v);, 80, reject NoError",
    "'pc.set(hdr.a.v, 0xf0, 4, 1, 0xff);', 70, accept 24",
    "'pc.set(hdr.a.v, 0x60, 4, 1, 0xff);', 70, reject CounterRange"
  })
  void theParserCounterCountsDown(String setting, String first, String ending) {
    Snippet counting =
        parser(
            EXTERNS,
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
                .formatted(setting));
    assertThat(counting.run(first + "00000000").ending()).isEqualTo(ending);
  }

  @Test
  void portMetadataIsReadWholeWhateverItsType() {
    Snippet.Result result =
        statements(EXTERNS, "hdr.w = port_metadata_unpack<W>(pkt);").run("1234 0000 0000 0000");
    assertThat(result.ending()).isEqualTo("accept 64");
    assertThat(result.value("hdr.w.v")).isEqualTo("0x1234");
  }
}
