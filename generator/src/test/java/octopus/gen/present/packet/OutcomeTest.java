package octopus.gen.present.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.math.BigInteger;
import java.util.Map;
import octopus.gen.present.explain.Parsers;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutcomeTest {
  private static final String STATES =
      """
      state start {
        pkt.extract(hdr.x);
        meta.flag = true;
        transition select(hdr.x.v, meta.port) {
          (1, _): more;
          (2, _): guess;
          (3, _): reject;
          (_, 9): accept;
        }
      }
      state more { pkt.extract(hdr.o, 8); hdr.p.setValid(); hdr.p.a = 4; transition accept; }
      state guess { meta.m = hdr.y.v; transition select(hdr.y.v) { 0: accept; } }
      """;

  private final Terms terms = new Terms();
  private final Automaton automaton = Parsers.automaton(terms, STATES);

  private Outcome run(String hex, Map<String, BigInteger> inputs) {
    Position position = new Position("packets", 7, 1);
    return Outcome.of(terms, automaton, new Sample(position, Hex.packet(position, hex), inputs));
  }

  @Test
  void anAcceptedRunHasNoErrorAndOnlyTheValuesThatAreDefined() {
    Outcome.Summary it = run("01aabbcc", Map.of()).summary();

    assertThat(it.error()).isEqualTo("NoError");
    assertThat(it.consumed()).isEqualTo(24);
    assertThat(it.valid()).containsExactly("hdr.x", "hdr.p", "hdr.o");
    assertThat(it.values())
        .hasToString(
            "{hdr.x.v=0x1, hdr.p.a=0x4, hdr.o.kind=0xaa, hdr.o.data=0xbb,"
                + " meta.m=0x0, meta.port=0x0, meta.flag=0x1, meta.kind=0x0}");
  }

  @ParameterizedTest
  @CsvSource({"01aa, PacketTooShort", "'', PacketTooShort", "03, NoError", "04, NoMatch"})
  void aRejectedRunHasItsErrorAndNoCursor(String hex, String error) {
    Outcome.Summary it = run(hex, Map.of()).summary();

    assertThat(it.accepted()).isFalse();
    assertThat(it.error()).isEqualTo(error);
    assertThat(it.consumed()).isNull();
    assertThat(it.payload()).isEqualTo(error.equals("PacketTooShort") ? null : 8);
  }

  @Test
  void anInputIsGivenByItsPathAndCutToItsWidth() {
    assertThat(run("04", Map.of("meta.port", BigInteger.valueOf(0x109))).summary().accepted())
        .isTrue();
  }

  @Test
  void theLengthThatAParserAsksForIsThePacketsUnlessItIsGiven() {
    Automaton asking =
        Parsers.automaton(
            terms, "state start { transition select(pkt.length()) { 3: accept; } }\n");
    Sample three = Samples.ofHex("--packet", "000000");
    Sample told = new Sample(three.position(), three.packet(), Map.of("length()", BigInteger.TEN));

    assertThat(Outcome.of(terms, asking, three).summary().accepted()).isTrue();
    assertThat(Outcome.of(terms, asking, told).summary().accepted()).isFalse();
  }

  @Test
  void aPlainEnumIsGivenAndShownByTheNameOfItsMember() {
    Automaton asking =
        Parsers.automaton(
            terms, "state start { transition select(meta.kind) { kind_t.WAN: accept; } }\n");
    Packet empty = Packet.of(new byte[0]);
    Position place = Position.of("packets");
    Sample wan = new Sample(place, empty, 0, Map.of(), Map.of("meta.kind", "WAN"));
    Sample none = new Sample(place, empty, 0, Map.of(), Map.of("meta.kind", "MAN"));

    assertThat(Outcome.of(terms, asking, wan).text(1)).contains("accepted", "meta.kind = WAN");
    assertThat(catchThrowableOfType(Refusal.class, () -> Outcome.of(terms, asking, none)).notes())
        .containsExactly("its values are LAN, WAN");
  }

  @Test
  void anUnknownInputIsRefusedAtItsLineWithTheNearestName() {
    Refusal refusal =
        catchThrowableOfType(Refusal.class, () -> run("04", Map.of("md.port", BigInteger.ONE)));

    assertThat(refusal).hasMessage("the parser has no input 'md.port'");
    assertThat(refusal.position().line()).isEqualTo(7);
    assertThat(refusal.notes()).containsExactly("did you mean 'meta.port'?");
  }

  private Outcome run(String types, String body) {
    Parsers.Source source =
        new Parsers.Source("left.p4", types, "", "", "state start { " + body + " }\n");
    return Outcome.of(terms, Parsers.automaton(terms, source), Samples.ofHex("--packet", "01"));
  }

  @Test
  void whatAnExternWithNoModelGivesIsNotDefinedAndABranchOnItIsToldOf() {
    Outcome outcome =
        run(
            "extern bit<8> digest(in bit<8> data);",
            "pkt.extract(hdr.x); meta.m = digest(hdr.x.v); transition select(meta.m) { 0: accept; }");

    assertThat(outcome.summary().values()).containsKey("hdr.x.v").doesNotContainKey("meta.m");
    assertThat(outcome.summary().assumed())
        .endsWith("branches on the result of digest(), which has no model, taken as 0");
    assertThat(outcome.text(1)).contains("note: " + outcome.summary().assumed());
  }

  @Test
  void aFieldThatIsAssignedInAnInvalidHeaderIsListedApart() {
    Outcome outcome =
        run("", "pkt.extract(hdr.x); hdr.x.setInvalid(); hdr.p.a = 4; transition accept;");

    assertThat(outcome.summary().prefilled()).isEqualTo(Map.of("hdr.p.a", "0x4"));
    assertThat(outcome.summary().values()).doesNotContainKey("hdr.p.a");
    assertThat(outcome.text(1)).contains("hdr.p.a = 0x04 in the invalid header");
  }

  @Test
  void theTextSaysWhenABranchRestsOnAnUndefinedValue() {
    assertThat(run("02", Map.of()).text(5))
        .matches(
            """
            packet 5 \\(1 byte\\): accepted after 1 byte
              path: start -> guess -> accept
              note: left.p4:12:\\d+ branches on an undefined value, taken as 0
              valid: hdr.x
              hdr.x.v = 0x02
              meta.port = 0x00
              meta.flag = true
              meta.kind = 0x00000000
            """);
  }
}
