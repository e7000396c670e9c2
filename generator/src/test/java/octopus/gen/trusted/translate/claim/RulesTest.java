package octopus.gen.trusted.translate.claim;

import static octopus.gen.trusted.translate.lower.Snippet.parser;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.function.Function;
import octopus.gen.app.compare.Asked;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RulesTest {
  private static final String STATES =
      """
      state start {
        meta.x = 0;
        pkt.extract(hdr.a);
        transition select(hdr.a.v) { 1: one; /* cases */ default: accept; }
      }
      state one { pkt.extract(hdr.b); /* one */ transition accept; }
      state two { pkt.extract(hdr.w); meta.x = 2; /* two */ transition accept; }
      """;

  private static final String NEW_CASE =
      "hdr.w, meta.x, acceptance, payload, error when right.took(start, 2)";

  private static Snippet edited(String... marksAndCode) {
    String states = STATES;
    for (int i = 0; i < marksAndCode.length; i += 2) {
      states = states.replace("/* " + marksAndCode[i] + " */", marksAndCode[i + 1]);
    }
    return parser("error { Odd }", states);
  }

  private static boolean allows(String rules, Snippet right) {
    return edited().meets(right, Asked.question("--allow", rules));
  }

  private static Refusal refusalOf(String rules) {
    return catchThrowableOfType(
        Refusal.class,
        () ->
            edited().against(edited(), Question.of(Level.ALL).with(Rule.read("my.rules", rules))));
  }

  @Test
  void aRuleExcusesWhatItNamesOnThePacketsOfItsCase() {
    assertThat(allows(NEW_CASE, edited("cases", "2: two;"))).isTrue();
    assertThat(allows("all when right.visited(two)", edited("cases", "2: two; 3: two;"))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"hdr.w, ", "meta.x, ", "acceptance, ", "payload, ", ", error"})
  void eachThingMustBeNamedByItself(String dropped) {
    assertThat(allows(NEW_CASE.replace(dropped, ""), edited("cases", "2: two;"))).isFalse();
  }

  @Test
  void aCaseIsNotExcusedWithAnotherThatLeadsToItsState() {
    assertThat(allows(NEW_CASE, edited("cases", "2: two; 3: two;"))).isFalse();
    assertThat(allows(NEW_CASE, edited("cases", "2 .. 3: two;"))).isFalse();
  }

  @Test
  void outputsAreStillComparedWhenThePayloadsDiffer() {
    assertThat(allows(NEW_CASE, edited("cases", "2: two;", "two", "hdr.a.v = 9;"))).isFalse();
    assertThat(allows(NEW_CASE, edited("cases", "2: two;", "two", "meta.y = 9;"))).isFalse();
  }

  @Test
  void outputsTheErrorAndThePayloadAreStillComparedWhenOnlyOneSideAccepts() {
    String when = " when right.rejected(one, Odd)";
    String verify = "verify(hdr.b.v != 5, error.Odd);";
    assertThat(allows("acceptance, error" + when, edited("one", verify))).isTrue();
    assertThat(allows("acceptance" + when, edited("one", verify))).isFalse();
    assertThat(
            allows(
                "acceptance, error" + when,
                edited("one", "if (hdr.b.v == 5) { meta.x = 1; }" + verify)))
        .isFalse();

    Snippet skipping = edited("one", "if (hdr.b.v == 5) { pkt.advance(8); }" + verify);
    assertThat(allows("acceptance, error when right.hdr.b.v == 5", skipping)).isFalse();
    assertThat(allows("acceptance, error, payload when right.hdr.b.v == 5", skipping)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0x10 + 2: two;    | 18
          18: two;          | 8w0x12
          0x80 &&& 0xf0: two; | 128&&&0b1111_0000
          4 .. 6: two;      | 4..6
          """)
  void aCaseIsNamedByItsValuesHoweverTheyAreWritten(String added, String named) {
    assertThat(allows("all when right.took(start, " + named + ")", edited("cases", added)))
        .isTrue();
  }

  @Test
  void aWriteIsExcusedOnlyWhileItIsTheLast() {
    String rule = "meta.x when right.wrote(one, meta.x)";
    assertThat(allows(rule, edited("one", "meta.x = 1;"))).isTrue();
    assertThat(allows(rule, edited("one", "if (hdr.b.v == 1) { meta.x = 1; }"))).isTrue();
    assertThat(
            allows(
                rule,
                parser(
                    STATES
                        .replace("meta.x = 0", "meta.x = 3")
                        .replace("/* one */", "meta.x = 1;"))))
        .isFalse();
  }

  @Test
  void aStateIsVisitedEvenIfThePacketEndsInIt() {
    assertThat(allows("all when right.visited(one)", edited("one", "pkt.advance(8);"))).isTrue();
    assertThat(
            allows(
                "all when right.visited(one) && right.accepted", edited("one", "pkt.advance(8);")))
        .isFalse();
  }

  @Test
  void aRunEndsEarlyOnlyWhereAllThatItCanStillDoIsExcused() {
    Snippet right = edited("cases", "2: two;");
    Function<String, Long> ends =
        rule ->
            edited().against(right, Asked.question("--allow", rule)).right().states().stream()
                .filter(state -> state.branches().isEmpty())
                .count();
    assertThat(ends.apply(NEW_CASE)).isEqualTo(1);
    assertThat(ends.apply(NEW_CASE.replace("meta.x, ", ""))).isZero();
    assertThat(ends.apply(NEW_CASE + " && right.hdr.w.v == 1")).isZero();
  }

  @Test
  void aVerifyThatNamesPacketTooShortHasItsPayloadCompared() {
    String verify = "verify(hdr.a.v > 4, error.PacketTooShort);";
    Snippet before = Snippet.statements("pkt.extract(hdr.a);" + verify);
    Snippet after = Snippet.statements("hdr.a = pkt.lookahead<B>();" + verify + "pkt.advance(8);");
    assertThat(before.agreesWith(after, Level.OUTPUTS)).isTrue();
    assertThat(before.agreesWith(after, Level.ALL)).isFalse();
  }

  @Test
  void aConstantThatEachSideHasWithItsOwnWidthIsRefusedInAFormula() {
    Snippet left = Snippet.statements("const bit<8> LIMIT = 10;", "meta.x = 10;");
    Snippet right = Snippet.statements("const bit<16> LIMIT = 20;", "meta.x = 10;");
    assertThat(
            catchThrowableOfType(
                Refusal.class,
                () -> left.against(right, Asked.question("--require", "right.meta.x == LIMIT"))))
        .hasMessageContaining("means different things");
  }

  @Test
  void aFileHasCommentsAndRulesThatGoOnOverLines() {
    String file =
        "# why\r\n\r\nin P#2: hdr.a,\r\n  hdr.b\r\n  when left.visited(a) // first\r\n  || left.visited(b)\r\nrename a=b\r\nall";
    assertThat(Rule.read("f", file))
        .extracting(rule -> rule.position().line() + " " + rule.text())
        .containsExactly(
            "3 in P#2: hdr.a, hdr.b when left.visited(a) || left.visited(b)",
            "7 rename a=b",
            "8 all");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hdr.nothing when true             | 2:1  | neither parser has an output 'hdr.nothing'
          all when left.visited(nowhere)    | 2:10 | the left parser has no state 'nowhere'
          all when left.took(start)         | 2:10 | wrong number of arguments
          all when left.visited(one) && odd | 2:31 | odd
          hdr.a,, hdr.b                     | 2:1  | a rule begins with what may differ
          in Q: all                         | 2:1  | no parser 'Q' is compared
          rename hdr.a=hdr.nothing          | 2:1  | the right parser has no 'hdr.nothing'
          """)
  void aRuleThatNamesNothingIsRefusedWithItsPlace(String rule, String place, String cause) {
    Refusal refusal = refusalOf("meta.x when false\n" + rule);
    assertThat(refusal).hasMessageContaining(cause);
    assertThat(refusal.position()).hasToString("my.rules:" + place);
  }
}
