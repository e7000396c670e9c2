package octopus.gen.search;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import octopus.gen.app.compare.Request;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.translate.claim.ClaimOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Pairs with far more paths or values than a proof may have formulas, each confirmed by the
 * checker.
 */
class RefactoringsTest {
  private static final int OPTIONS = 20;
  private static final int SLOTS = 64;

  private static final String OPTIONAL_HEADERS =
      "p.extract(h.flags);"
          + each(i -> "if (h.flags.v[%1$d:%1$d] == 1) { p.extract(h.x%1$d); }".formatted(i));

  private static final String SKIP_BY_LENGTH =
      straight("p.extract(h.length); p.advance((bit<32>) h.length.v * 8);");

  private static final String LABELS =
      "state start { p.extract(h.a); transition select(h.a.v) { 0: start; default: accept; } }";

  @TempDir Path folder;

  @Test
  void aCountOfBytesDoneMatchesACountOfBitsLeft() throws IOException {
    String counting =
        """
        bit<16> done = 0;
        state start { p.extract(h.length); transition test; }
        state test { transition select(done == h.length.v) { true: accept; false: skip; } }
        state skip { p.advance(8); done = done + 1; transition test; }
        """;
    assertThat(proof(SKIP_BY_LENGTH, counting, "acceptance").tgfs()).hasSizeLessThan(20);
  }

  @Test
  void twoSkipsMatchOneOverTheirSum() throws IOException {
    String lengths = "p.extract(h.a); p.extract(h.b);";
    String twice = lengths + "p.advance((bit<32>) h.a.v * 8); p.advance((bit<32>) h.b.v * 8);";
    String once = lengths + "p.advance(((bit<32>) h.a.v + (bit<32>) h.b.v) * 8);";
    assertThat(proof(straight(twice), straight(once), "acceptance").tgfs()).hasSizeLessThan(20);
  }

  @Test
  void anOptionMayBeCountedBeforeItIsSkippedOrByteByByte() throws IOException {
    String options =
        """
        bit<8> left;
        state start { p.extract(h.a); left = h.a.v; transition more; }
        state more { transition select(left) { 0: accept; default: option; } }
        state option { p.extract(h.b); verify(h.b.v < left, error.NoMatch); transition body; }
        """;
    String atOnce =
        "state body { left = left - h.b.v - 1; p.advance((bit<32>) h.b.v * 8); transition more; }";
    String byBytes =
        """
        state body { left = left - 1; m.count = h.b.v; transition rest; }
        state rest { transition select(m.count) { 0: more; default: skip; } }
        state skip { p.advance(8); left = left - 1; m.count = m.count - 1; transition rest; }
        """;
    assertThat(proof(options + atOnce, options + byBytes, "acceptance").tgfs()).hasSizeLessThan(40);
  }

  @Test
  void aFlagMayStandInForTheValidityOfItsHeader() throws IOException {
    String byValidity = each(i -> "if (h.x%1$d.isValid()) { p.extract(h.y%1$d); }".formatted(i));
    String byFlag =
        each(i -> "if (h.flags.v[%1$d:%1$d] == 1) { p.extract(h.y%1$d); }".formatted(i));
    assertThat(
            proof(
                    straight(OPTIONAL_HEADERS + byValidity),
                    straight(OPTIONAL_HEADERS + byFlag),
                    "headers")
                .tgfs())
        .hasSizeLessThan(10 * OPTIONS);
  }

  @Test
  void headersMayBeReadIntoALocalAndCopiedOut() throws IOException {
    String copying = "H local;" + straight(OPTIONAL_HEADERS.replace("h.", "local.") + "h = local;");
    assertThat(proof(straight(OPTIONAL_HEADERS), copying, "headers").tgfs())
        .hasSizeLessThan(5 * OPTIONS);
  }

  @Test
  void aVarbitOfHundredsOfLengthsIsGatheredAlikeOnBothSides() throws IOException {
    String reading = straight("p.extract(h.length); p.extract(h.data, (bit<32>) h.length.v * 8);");
    assertThat(proof(reading, reading, "headers").tgfs()).hasSizeLessThan(20);
  }

  @Test
  void anEvenCounterNeverReachesAnOddLimit() throws IOException {
    assertThat(proof(LABELS, limited(2, 3001), "acceptance").tgfs()).hasSizeLessThan(10);
  }

  @Test
  void aSquareNeedsNoQuantifierThoughItsRootIsGone() throws IOException {
    String squaring =
        "p.extract(h.a); bit<8> s = h.a.v * h.a.v; p.extract(h.a); verify(s[1:1] == 0, error.NoMatch);";
    assertThat(proof(straight(squaring), straight("p.advance(16);"), "acceptance").tgfs())
        .allMatch(tgf -> tgf.exists().isEmpty());
  }

  @Test
  void aDifferenceAfterAThousandLapsIsFound() throws IOException {
    Evidence.Counterexample found = counterexample(LABELS, limited(1, 1000), "acceptance");
    assertThat(found.packet().length()).isEqualTo(8000);
  }

  @Test
  void aDifferenceOnFewOfAMillionPathsGetsTheShortestPacketWithTheFewestBitsSet()
      throws IOException {
    String faulty = "if (h.x3.isValid() && h.x9.isValid() && h.x9.v == 0x4d) { h.x9.v = 1; }";
    Evidence.Counterexample found =
        counterexample(straight(OPTIONAL_HEADERS), straight(OPTIONAL_HEADERS + faulty), "headers");
    assertThat(found.packet().hex()).isEqualTo("00000208" + "00" + "4d");
  }

  @Test
  void aDifferenceThatNeedsNoUninitialisedValueIsPreferred() throws IOException {
    String reading =
        "p.extract(h.a); if (h.a.v == 1) { verify(h.b.v == 0, error.NoMatch); } else { p.extract(h.flags); %s }";
    Evidence.Counterexample found =
        counterexample(
            straight(reading.formatted("")),
            straight(reading.formatted("verify(h.flags.v != 7, error.NoMatch);")),
            "acceptance");
    assertThat(found.packet().hex()).isEqualTo("0000000007");
    assertThat(found.dependsOn()).isEmpty();
  }

  @Test
  void aCounterMayStartFromOneValueComputedInTwoWays() throws IOException {
    String left = options("4 * (bit<7>) (h.a.v[3:0] - 5)");
    String right = options("((bit<7>) h.a.v[3:0] << 2) - 20");
    assertThat(proof(left, right, "headers").tgfs()).hasSizeLessThan(400);
  }

  @Test
  void aDifferenceIsFoundBeforeALoopThatIsOutOfStepHasBeenExplored() throws IOException {
    String loop =
        """
        state start { transition select(p.lookahead<bit<8>>()) { 0: accept; 1: one; 2: two; 4: four; 5: sized; } }
        state one { p.extract(h.options.next.one); transition start; }
        state two { p.extract(h.options.next.two); transition start; }
        state four { p.extract(h.options.next.four); transition start; }
        state sized { p.extract(h.options.next.sized, (bit<32>) (p.lookahead<bit<16>>()[7:0] * 8)); transition %s; }
        """;
    Evidence.Counterexample found =
        counterexample(loop.formatted("start"), loop.formatted("four"), "headers");
    assertThat(found.packet().hex()).startsWith("050000");
  }

  @Test
  void aSlotWrittenTwiceAtTheEndOfALongStackIsFound() throws IOException {
    String looped =
        """
        state start { p.extract(h.stack.next); transition select(h.stack.last.v) { 0: start; default: end; } }
        state end { p.extract(h.a); transition accept; }
        """;
    StringBuilder unrolled = new StringBuilder("state start { transition s0; }");
    for (int i = 0; i < SLOTS; i++) {
      unrolled.append(
          "state s%d { p.extract(h.stack[%3$d]); transition select(h.stack[%3$d].v) { 0: s%d; default: end; } }"
              .formatted(i, i + 1, Math.min(i, SLOTS - 2)));
    }
    unrolled.append("state s" + SLOTS + " { } state end { p.extract(h.a); transition accept; }");
    assertThat(counterexample(looped, unrolled.toString(), "headers").packet().length())
        .isEqualTo(8 * (SLOTS + 1));
  }

  @Test
  void headersThatAreLeftAloneShareOneConjunctOfEveryFormula() throws IOException {
    String reading = straight(OPTIONAL_HEADERS + each("p.extract(h.y%d);"::formatted));
    String peeking =
        straight(OPTIONAL_HEADERS + each("h.y%d = p.lookahead<b_t>(); p.advance(8);"::formatted));
    assertThat(proof(reading, peeking, "all").tgfs())
        .filteredOn(tgf -> !tgf.template().isFinal())
        .allSatisfy(tgf -> assertThat(tgf.facts()).hasSizeLessThan(10));
  }

  @Test
  void aWriteToAHeaderThatIsNeverValidIsNoDifferenceAmongManyHeaders() throws IOException {
    String writing = straight(OPTIONAL_HEADERS + "p.extract(h.a); h.y7.v = 1;");
    assertThat(proof(straight(OPTIONAL_HEADERS + "p.extract(h.a);"), writing, "headers").tgfs())
        .hasSizeLessThan(5 * OPTIONS);
  }

  @Test
  void aWriteToAHeaderThatWasLeftAloneIsADifferenceAmongManyHeaders() throws IOException {
    String writing = straight(OPTIONAL_HEADERS + "p.extract(h.a); h.x7.v = 1;");
    Evidence.Counterexample found =
        counterexample(straight(OPTIONAL_HEADERS + "p.extract(h.a);"), writing, "headers");
    assertThat(found.packet().hex()).isEqualTo("00000080" + "00" + "00");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p.advance(B * 8); p.advance(B * 8); p.advance(B * 8); | p.advance(B * 24);
          p.advance(A * 8); p.advance(B * 16);                  | p.advance(B * 16); p.advance(A * 8);
          p.advance(B); p.advance(B);                           | p.advance(B * 2);
          p.advance(48); p.advance(B * 32);                     | p.advance(B * 32 + 48);
          p.advance(3000); p.advance(5000);                     | p.advance(8000);
          """)
  void aLengthMayBeSkippedInOtherPieces(String left, String right) throws IOException {
    String lengths =
        "p.extract(h.a); p.extract(h.b); bit<32> A = (bit<32>) h.a.v; bit<32> B = (bit<32>) h.b.v;";
    assertThat(proof(straight(lengths + left), straight(lengths + right), "all").tgfs())
        .hasSizeLessThan(40);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSkipMayBeMadeOfOneFixedSkipForEachBitOfItsLength(boolean highFirst) throws IOException {
    String bits =
        IntStream.range(0, 16)
            .map(i -> highFirst ? 15 - i : i)
            .mapToObj(
                i -> "if (h.length.v[%1$d:%1$d] == 1) { p.advance(%2$d); }".formatted(i, 8 << i))
            .collect(joining());
    assertThat(proof(SKIP_BY_LENGTH, straight("p.extract(h.length);" + bits), "headers").tgfs())
        .hasSizeLessThan(250);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bit<8> n = A;                      | n == 0 | n = n - B - 2;                                      | bit<8> n = 0;  | n == A                | n = n + B + 2;
          bit<8> n = A;                      | n == 0 | verify(B < n, error.NoMatch); n = n - B - 1;        | bit<16> n = 0; | n == (bit<16>) A * 4  | n = n + (bit<16>) B * 4 + 4; verify(n <= (bit<16>) A * 4, error.NoMatch);
          int<16> n = (int<16>) (bit<16>) A; | n <= 0 | n = n - (int<16>) (bit<16>) B - 2;                  | bit<16> n = 0; | n >= (bit<16>) A      | n = n + (bit<16>) B + 2;
          """)
  void optionsMayBeCountedDownOrUp(
      String from, String end, String down, String zero, String full, String up)
      throws IOException {
    assertThat(proof(counted(from, end, down), counted(zero, full, up), "all").tgfs())
        .hasSizeLessThan(20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"+", "^"})
  void wordsMayBeSummedBeforeALoopOrAfterItInAnotherOrder(String operator) throws IOException {
    String loop =
        """
        bit<16> sum;
        state start { %s sum = %s; transition word; }
        state word { p.extract(h.length); sum = sum %s h.length.v; transition select(h.length.v[0:0]) { 1: word; 0: end; } }
        state end { verify((sum %3$s %s) == 0, error.NoMatch); transition accept; }
        """;
    String reads = each("p.extract(h.x%1$d); p.extract(h.y%1$d);"::formatted);
    String words = each(i -> "(h.x%1$d.v ++ h.y%1$d.v) %2$s".formatted(i, operator)) + " 0";
    String shuffled =
        each(i -> "(h.x%1$d.v ++ h.y%1$d.v) %2$s".formatted(7 * i % OPTIONS, operator)) + " 0";
    assertThat(
            proof(
                    loop.formatted(reads, words, operator, "0"),
                    loop.formatted(reads, "0", operator, shuffled),
                    "outputs")
                .tgfs())
        .hasSizeLessThan(4 * OPTIONS);
  }

  @Test
  void aConditionalWriteMayComeAStepLaterOnOneSide() throws IOException {
    String loop =
        """
        state start { p.extract(h.a); if (m.count > 2) { h.x1.v = h.a.v; } m.count = m.count * h.a.v; transition peek; }
        state peek { h.b = p.lookahead<b_t>(); transition %s; }
        state idle { transition select(h.b.v) { 0: test; default: test; } }
        state test { transition select(h.b.v) { 1: start; default: accept; } }
        """;
    assertThat(proof(loop.formatted("test"), loop.formatted("idle"), "outputs").tgfs())
        .hasSizeLessThan(20);
  }

  @Test
  void theSearchTellsWhichStatesAndFieldsItIsAt() throws IOException {
    Progress progress = new Progress();
    Subject skipping = program("left.p4", SKIP_BY_LENGTH);
    Problem problem =
        CheckedPair.decide(
                Request.of(skipping, skipping, List.of(ClaimOption.COMPARE.with("acceptance"))))
            .only()
            .problem();
    try (Solver solver = new Solver(problem.terms(), progress)) {
      Search.decide(problem, solver, progress);
    }
    assertThat(progress.stuckOn())
        .matches(
            "left state start .*left.p4:\\d+.* and right state start .*, over left.h.length.v, right.h.length.v");
  }

  /** Options within the length A, each with a body of B bytes. */
  private static String counted(String declaration, String end, String count) {
    String[] declared = declaration.split(" n = ", 2);
    return """
        %s n;
        state start { p.extract(h.a); n = %s transition more; }
        state more { transition select(%s) { true: accept; false: option; } }
        state option { p.extract(h.b); %s p.advance((bit<32>) B * 8); transition more; }
        """
        .formatted(declared[0], declared[1], end, count)
        .replace("A", "h.a.v")
        .replace("B", "h.b.v");
  }

  /** Options as TCP has them, within a length. */
  private static String options(String length) {
    return """
        bit<7> left;
        state start { p.extract(h.a); verify(h.a.v[3:0] >= 5, error.NoMatch); left = %s; transition more; }
        state more { transition select(left) { 0: accept; default: kind; } }
        state kind { transition select(p.lookahead<bit<8>>()) { 0: end; 1: one; 2: two; 4: four; 5: sized; } }
        state end { p.extract(h.options.next.one); p.extract(h.padding, (bit<32>) (left - 1) * 8); transition accept; }
        state one { p.extract(h.options.next.one); left = left - 1; transition more; }
        state two { verify(left >= 2, error.NoMatch); left = left - 2; p.extract(h.options.next.two); transition more; }
        state four { verify(left >= 4, error.NoMatch); left = left - 4; p.extract(h.options.next.four); transition more; }
        state sized {
          bit<8> size = p.lookahead<bit<16>>()[7:0];
          verify((size == 10 || size == 18 || size == 26) && left >= (bit<7>) size, error.NoMatch);
          left = left - (bit<7>) size;
          p.extract(h.options.next.sized, (bit<32>) size * 8 - 16);
          transition more;
        }
        """
        .formatted(length);
  }

  private static String limited(int stride, int limit) {
    return """
        bit<16> n = 0;
        state start {
          p.extract(h.a);
          n = n + %d;
          transition select(n, h.a.v) { (%d, _): reject; (_, 0): start; default: accept; }
        }
        """
        .formatted(stride, limit);
  }

  private static String straight(String statements) {
    return "state start { " + statements + " transition accept; }";
  }

  private static String each(IntFunction<String> text) {
    return IntStream.range(0, OPTIONS).mapToObj(text).collect(joining("\n"));
  }

  private Evidence.Proof proof(String left, String right, String compare) throws IOException {
    return pair(left, right, compare).proof();
  }

  private Evidence.Counterexample counterexample(String left, String right, String compare)
      throws IOException {
    return pair(left, right, compare).counterexample();
  }

  private CheckedPair pair(String left, String right, String compare) throws IOException {
    return new CheckedPair(program("left.p4", left), program("right.p4", right), compare);
  }

  private Subject program(String name, String states) throws IOException {
    String text =
        """
        #include <core.p4>
        header b_t { bit<8> v; }
        header w_t { bit<16> v; }
        header d_t { bit<32> v; }
        header v_t { varbit<2040> v; }
        header s_t { bit<16> kind; varbit<256> v; }
        header p_t { varbit<320> v; }
        header_union o_t { b_t one; w_t two; d_t four; s_t sized; }
        struct H { b_t a; b_t b; v_t data; w_t length; d_t flags; o_t[10] options; p_t padding; b_t[%d] stack; %s }
        struct M { bit<8> count; }
        parser P(packet_in p, out H h, inout M m) { %s }
        """
            .formatted(SLOTS, each(i -> "b_t x%1$d; b_t y%1$d;".formatted(i)), states);
    return Subject.of(Files.writeString(folder.resolve(name), text).toString());
  }
}
