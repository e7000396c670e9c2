package octopus.gen.search;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.model.automaton.Evidence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * For each technique of the search, a pair that has no small proof without it. The timeout only
 * keeps a search that would never end from holding up the build.
 */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TechniquesTest {
  @TempDir Path folder;

  @Test
  void aLengthThatIsStillToComeMayBeAPadding() throws IOException {
    String apart =
        "p.extract(h.a); p.advance((bit<32>) h.a.v * 8); p.advance((bit<32>) (-h.a.v & 7) * 8);";
    String rounded = "p.extract(h.a); p.advance(((bit<32>) h.a.v + 7) / 8 * 64);";
    assertThat(pair(straight(apart), straight(rounded), "all").proof().tgfs()).hasSizeLessThan(60);
  }

  @Test
  void rowsOfOneSizeAreSkippedAsTheirProduct() throws IOException {
    String whole = "p.extract(h.a); p.advance((bit<32>) h.a.v[7:5] * (bit<32>) h.a.v[4:0] * 16);";
    String byRows =
        """
        bit<3> rows;
        state start { p.extract(h.a); rows = h.a.v[7:5]; transition more; }
        state more { transition select(rows, h.a.v[4:0]) { (0, _): accept; (_, 0): accept; default: row; } }
        state row { p.advance((bit<32>) h.a.v[4:0] * 16); rows = rows - 1; transition more; }
        """;
    assertThat(pair(straight(whole), byRows, "headers").proof().tgfs()).hasSizeLessThan(40);
  }

  @Test
  void aSumOfFlagsIsSkippedAsOneFieldForEach() throws IOException {
    String each = each(10, "", i -> "if (h.w.v[%d:%1$d] == 1) { p.advance(16); }".formatted(i));
    String sum = each(10, " + ", i -> "(bit<32>) h.w.v[%d:%1$d]".formatted(i));
    CheckedPair pair =
        pair(
            straight("p.extract(h.w);" + each),
            straight("p.extract(h.w); p.advance((" + sum + ") * 16);"),
            "acceptance");
    assertThat(pair.proof().tgfs()).hasSizeLessThan(60);
  }

  @Test
  void optionalFieldsMayBeSkippedInAnotherOrder() throws IOException {
    IntFunction<String> skip =
        i -> "if (h.w.v[%d:%1$d] == 1) { p.advance(%d); }".formatted(i, i % 3 == 0 ? 32 : 16);
    CheckedPair pair =
        pair(
            straight("p.extract(h.w);" + each(8, "", skip) + "p.extract(h.a);"),
            straight("p.extract(h.w);" + each(8, "", i -> skip.apply(7 - i)) + "p.extract(h.a);"),
            "all");
    assertThat(pair.proof().tgfs()).hasSizeLessThan(300);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "((bit<32>) h.a.v + 3) & ~32w3",
        "(bit<32>) h.a.v[7:3] * (bit<32>) h.a.v[2:0]",
        "F0 + F1 * 2 + F2 * 2 + F3 + F4 * 2 + F5"
      })
  void aLoopMayCountUpToAComputedLength(String bytes) throws IOException {
    String length = bytes.replaceAll("F(\\d)", "(bit<32>) h.a.v[$1:$1]");
    String loop =
        """
        bit<32> n;
        state start { p.extract(h.a); n = 0; transition more; }
        state more { transition select(n < (%s)) { false: last; true: one; } }
        state one { p.advance(8); n = n + 1; transition more; }
        state last { p.extract(h.w); transition accept; }
        """;
    String once = straight("p.extract(h.a); p.advance((" + length + ") * 8); p.extract(h.w);");
    assertThat(pair(once, loop.formatted(length), "all").proof().tgfs()).hasSizeLessThan(60);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7})
  void aPaddingMayBeSkippedByteByByte(int mask) throws IOException {
    String loop =
        """
        bit<16> n;
        state start { p.extract(h.a); p.advance((bit<32>) h.a.v * 8); n = (bit<16>) h.a.v; transition more; }
        state more { transition select(n & %d) { 0: last; default: one; } }
        state one { p.advance(8); n = n + 1; transition more; }
        state last { p.extract(h.w); transition accept; }
        """;
    String once = "p.extract(h.a); p.advance((((bit<32>) h.a.v + %d) & ~32w%1$d) * 8);";
    CheckedPair pair =
        pair(straight(once.formatted(mask) + "p.extract(h.w);"), loop.formatted(mask), "all");
    assertThat(pair.proof().tgfs()).hasSizeLessThan(80);
  }

  @Test
  void equalCountersMayBeTestedForEqualityOrForOrder() throws IOException {
    String options =
        """
        bit<16> n; bit<16> size;
        state start { p.extract(h.a); n = 0; transition more; }
        state more { transition select(n %s (bit<16>) h.a.v) { true: accept; false: option; } }
        state option {
          size = (bit<16>) p.lookahead<bit<8>>();
          verify(size > 0 && size <= (bit<16>) h.a.v - n, error.NoMatch);
          p.advance((bit<32>) size * 8); n = n + size; transition more;
        }
        """;
    assertThat(pair(options.formatted("=="), options.formatted(">="), "all").proof().tgfs())
        .hasSizeLessThan(20);
  }

  @Test
  void aCountThatIsTestedAlongAStackStaysOneInterval() throws IOException {
    String loop =
        """
        bit<16> n;
        state start { p.extract(h.w); n = h.w.v; transition more; }
        state more { transition select(n) { 0: accept; %s } }
        state one { p.extract(h.bytes.next); n = n - 1; transition more; }
        state two { p.extract(h.bytes.next); p.extract(h.bytes.next); n = n - 2; transition more; }
        """;
    Evidence.Proof proof =
        pair(loop.formatted("_: one;"), loop.formatted("1: one; _: two;"), "all").proof();
    assertThat(proof.tgfs())
        .filteredOn(tgf -> !tgf.template().isFinal())
        .allMatch(
            tgf -> tgf.facts().stream().filter(it -> it.toString().contains(":n")).count() < 9);
  }

  @Test
  void aTestThatComesLaterOnOneSideIsRestatedOverTheCounterThatIsLeft() throws IOException {
    String options =
        """
        bit<16> n; bit<16> size;
        state start { p.extract(h.a); n = %s; transition more; }
        state more { transition select(n == %s) { true: accept; false: option; } }
        state option { size = (bit<16>) p.lookahead<bit<8>>(); %s transition body; }
        state body { p.advance((bit<32>) size * 8); n = n %s (size + 1); transition more; }
        """;
    String total = "(bit<16>) h.a.v";
    String down =
        options.formatted(total, 0, "p.advance(8); verify(size < n, error.NoMatch);", "-");
    String up =
        options.formatted(
            0, total, "verify(size < " + total + " - n, error.NoMatch); p.advance(8);", "+");
    assertThat(pair(down, up, "headers").proof().tgfs()).hasSizeLessThan(30);
  }

  @Test
  void aLengthThatIsZeroInOneWidthIsZeroInAnother() throws IOException {
    String sum = "(bit<32>) h.a.v[7:2] + (bit<32>) h.a.v[1:0]";
    String loop =
        """
        bit<12> n;
        state start { p.extract(h.a); n = (bit<12>) (%s); transition more; }
        state more { transition select(n) { 0: accept; default: word; } }
        state word { p.advance(32); n = n - 1; transition more; }
        """;
    String once = straight("p.extract(h.a); p.advance((" + sum + ") * 32);");
    assertThat(pair(once, loop.formatted(sum), "acceptance").proof().tgfs()).hasSizeLessThan(12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"T.v > 99", "T.v > 99 && m.v == 0"})
  void anOutputMayBeSetInALoopOrAfterIt(String test) throws IOException {
    String loop =
        """
        state start { m.v = 0; transition tag; }
        state tag {
          p.extract(h.tags.next); %s
          transition select(h.tags.last.bottom) { 0: tag; 1: done; }
        }
        state done { %s transition accept; }
        """;
    String inside = ("if (" + test + ") { m.v = T.v; }").replace("T", "h.tags.last");
    String after =
        each(
            10,
            "",
            i ->
                ("if (T.isValid() && " + test + ") { m.v = T.v; }")
                    .replace("T", "h.tags[" + i + "]"));
    CheckedPair pair = pair(loop.formatted(inside, ""), loop.formatted("", after), "outputs");
    assertThat(pair.proof().tgfs()).hasSizeLessThan(300);
  }

  @Test
  void aFoldedSumMayBeHandedToAnotherUnit() throws IOException {
    String units = "InternetChecksum() one; InternetChecksum() two;";
    String whole =
        "p.extract(h.key); p.extract(h.d); one.add(h.d); one.add(h.key); m.v = one.get();";
    String handed =
        """
        state start { p.extract(h.key); one.add(h.key); m.v = one.get_state(); transition rest; }
        state rest { p.extract(h.d); two.set_state(m.v); two.add(h.d); m.v = two.get(); transition accept; }
        """;
    assertThat(pair(units + straight(whole), units + handed, "outputs").proof().tgfs())
        .hasSizeLessThan(12);
  }

  @Test
  void theTwoZerosOfAChecksumTellItsTestsApart() throws IOException {
    String reading = "p.extract(h.key); p.extract(h.w); sum.add(h.key);";
    String unit = "InternetChecksum() sum;";
    String compared = straight(reading + "verify(h.w.v == sum.get(), error.NoMatch);");
    String summed = straight(reading + "sum.add(h.w); verify(sum.get() == 0, error.NoMatch);");
    assertThat(pair(unit + compared, unit + summed, "acceptance").counterexample().packet().hex())
        .endsWith("ffff");
  }

  @Test
  void rangesAreTheirThousandOverlappingMasks() throws IOException {
    String select =
        "state start { p.extract(h.w); transition select(h.w.v) { %s default: reject; } }";
    String masks =
        each(1000, "", i -> "%d &&& 0xfff%s: accept;".formatted(i * 4, i % 4 == 0 ? "0" : "c"));
    CheckedPair pair = pair(select.formatted("0 .. 3999: accept;"), select.formatted(masks), "all");
    assertThat(pair.proof().tgfs()).hasSizeLessThan(8);
  }

  @Test
  void aVarbitOfTensOfKilobytesIsNeverBitBlasted() throws IOException {
    String reading = "p.extract(h.w); p.extract(h.payload, (bit<32>) h.w.v %s);";
    CheckedPair pair =
        pair(straight(reading.formatted("* 8")), straight(reading.formatted("<< 3")), "headers");
    assertThat(pair.proof().tgfs()).hasSizeLessThan(12);
  }

  @Test
  void aLimitThatIsOffByOneIsFoundAfterThousandsOfLaps() throws IOException {
    String loop =
        """
        bit<16> n = 0;
        state start {
          p.extract(h.a); n = n + 1;
          transition select(n < %d, h.a.v) { (false, _): reject; (_, 0): start; default: accept; }
        }
        """;
    CheckedPair pair = pair(loop.formatted(6000), loop.formatted(6001), "acceptance");
    assertThat(pair.counterexample().packet().length()).isEqualTo(6000 * 8);
  }

  private static String straight(String statements) {
    return "state start { " + statements + " transition accept; }";
  }

  private static String each(int count, String separator, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(joining(separator));
  }

  private CheckedPair pair(String left, String right, String compare) throws IOException {
    return new CheckedPair(program("left.p4", left), program("right.p4", right), compare);
  }

  private Subject program(String name, String states) throws IOException {
    String text =
        """
        #include <core.p4>
        #include <psa.p4>
        header b_t { bit<8> v; }
        header w_t { bit<16> v; }
        header t_t { bit<16> v; bit<7> rest; bit<1> bottom; }
        header d_t { bit<48> v; }
        header k_t { bit<192> v; }
        header v_t { varbit<400000> v; }
        struct H { b_t a; w_t w; d_t d; k_t key; v_t payload; t_t[10] tags; b_t[48] bytes; }
        struct M { bit<16> v; }
        parser P(packet_in p, out H h, inout M m) { %s }
        """
            .formatted(states);
    return Subject.of(Files.writeString(folder.resolve(name), text).toString());
  }
}
