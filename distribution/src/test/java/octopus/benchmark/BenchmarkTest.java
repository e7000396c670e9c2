package octopus.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import octopus.benchmark.maker.Refactoring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

/** That the benchmark works. No test here looks at how long anything takes. */
class BenchmarkTest {
  private static final Path ROOT = Path.of(System.getProperty("octopus.root", ".."));

  @TempDir Path scratch;

  @ParameterizedTest
  @FieldSource("octopus.benchmark.Family#ALL")
  void theLargestPairOfAFamilyIsProvedAndChecked(Family family) throws Exception {
    Case largest = family.write(family.sizes().get(family.sizes().size() - 1), scratch);
    ProcessBuilder run = new ProcessBuilder(ROOT.resolve("bin/octopus-gen").toString());
    run.command().addAll(largest.arguments());

    assertThat(output(run)).startsWith("equivalent");
  }

  @Test
  void theCommandWritesARowForEachFamilyAndALineInEachPanel() throws Exception {
    String script = ROOT.resolve("distribution/benchmark").toString();
    output(
        new ProcessBuilder(
            script, "--only", "parse-field", "--runs", "1", "-o", scratch.toString()));

    assertThat(Files.readAllLines(scratch.resolve("benchmark.md")))
        .filteredOn(line -> line.startsWith("| parse-field, 1024 fields | "))
        .hasSize(1);
    Document plot = xml(Files.readString(scratch.resolve("benchmark.svg")));
    assertThat(plot.getElementsByTagName("polyline").getLength()).isEqualTo(2);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theMemoryIsThatOfEachJvmAndNotOfItsLauncher() throws Exception {
    String program = ROOT.resolve("examples/refactoring/before.p4").toString();
    Measurement measured =
        new Meter(ROOT.resolve("bin"), scratch, 1)
            .measure(new Case("self", List.of(program, program)));

    assertThat(List.of(measured.generatorMiB(), measured.checkerMiB())).allMatch(it -> it > 20);
  }

  @Test
  void aBuildAndAHistoryWithACulpritAreMeasured() throws Exception {
    Path passes = Files.createDirectory(scratch.resolve("passes"));
    Path example = ROOT.resolve("examples/bmv2-build");
    String source = Files.readString(example.resolve("edge.p4"));
    Files.writeString(passes.resolve("edge-FrontEnd_0_First.p4"), source);
    Files.writeString(passes.resolve("edge-FrontEnd_1_Next.p4"), "#define WITH_QINQ\n" + source);
    Meter meter = new Meter(ROOT.resolve("bin"), scratch, 1);

    Path list = scratch.resolve("cases.tsv");
    Files.writeString(
        list,
        """
        A build\t%1$s/edge.p4\t%1$s/edge.json\t--compare\theaders

        The passes\thistory\t%2$s
        """
            .formatted(example, passes));

    List<Case> cases = Case.ofList(list);
    assertThat(cases).extracting(Case::name).containsExactly("A build", "The passes");
    for (Case listed : cases) {
      assertThat(meter.measure(listed).certificateBytes()).isPositive();
    }
  }

  @Test
  void aMadeRefactoringIsEquivalentAndItsFaultIsFound() throws Exception {
    List<Attempt> attempts =
        Seeds.of("6-6").attempt(new Meter(ROOT.resolve("bin"), scratch, 1), scratch);

    assertThat(attempts).extracting(Attempt::faulty).containsExactly(false, true);
    assertThat(attempts).allMatch(it -> Double.isFinite(it.seconds()));
  }

  @Test
  void aSeedAlwaysMakesTheSameThreeProgramsAndTheyDiffer() {
    for (long seed = 0; seed < 200; seed++) {
      Refactoring made = Refactoring.of(seed);
      assertThat(Refactoring.of(seed)).isEqualTo(made);
      assertThat(List.of(made.before(), made.after(), made.faulty())).doesNotHaveDuplicates();
    }
  }

  @Test
  void aPairWithoutAVerdictCountsAgainstBothShares() {
    List<Attempt> attempts =
        List.of(
            new Attempt(1, false, "quick", 1),
            new Attempt(2, false, "slow", 10),
            new Attempt(3, false, "undecided", Double.POSITIVE_INFINITY),
            new Attempt(1, true, "found", 2));

    assertThat(Tables.shares(attempts))
        .contains(
            "| Equivalent | 3 | 33% | 67% | 10.00 |", "| With a fault | 1 | 100% | 100% | 2.00 |")
        .endsWith("| 2 | slow | 10.00 |\n| 3 | undecided | - |\n");
  }

  @Test
  void aPairThatDiffersIsAnErrorAndNotAFigure() {
    Path folder = ROOT.resolve("examples/refactoring");
    Case wrong = new Case("wrong", List.of(folder + "/before.p4", folder + "/wrong.p4"));

    assertThatThrownBy(() -> new Meter(ROOT.resolve("bin"), scratch, 1).measure(wrong))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("exited with 1");
  }

  @Test
  void growthIsTheLargestCaseOverTheSmallestAndUnknownMemoryIsLeftOut() {
    Family family = new Family("chain", "headers", List.of(10, 100), Shapes::chain, Shapes::chain);
    List<Measurement> measurements =
        List.of(
            new Measurement("small", 0.5, 0.3, 0.3, Double.NaN, Double.NaN, 1000),
            new Measurement("large", 2.0, 1.0, 1.0, Double.NaN, Double.NaN, 10_500));
    List<Series> series = List.of(new Series(family, measurements));

    assertThat(Tables.growth(series)).endsWith("| large | 2.00 | - | 10.0× | 4.0× | - | 10.5× |\n");
    assertThat(Plot.of(series)).doesNotContain("NaN");
  }

  @Test
  void theMedianIgnoresAnOutlier() {
    assertThat(Meter.median(List.of(9.0, 1.0, 2.0))).isEqualTo(2.0);
    assertThat(Meter.median(List.of(9.0, 1.0, 2.0, 3.0))).isEqualTo(2.5);
  }

  private String output(ProcessBuilder run) throws Exception {
    Path out = scratch.resolve("out");
    Path err = scratch.resolve("err");
    int status = run.redirectOutput(out.toFile()).redirectError(err.toFile()).start().waitFor();
    assertThat(status).as(Files.readString(err)).isZero();
    return Files.readString(out);
  }

  private static Document xml(String text) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(text)));
  }
}
