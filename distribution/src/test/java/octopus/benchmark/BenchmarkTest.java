package octopus.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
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
    ProcessBuilder run = new ProcessBuilder(ROOT.resolve("bin/octopus-gen").toString(), "--check");
    run.command().addAll(largest.arguments());

    assertThat(output(run)).startsWith("equivalent");
  }

  @Test
  void theCommandWritesARowForEachSizeAndALineInEachPanel() throws Exception {
    String script = ROOT.resolve("distribution/benchmark").toString();
    output(
        new ProcessBuilder(
            script, "--only", "parse-field", "--runs", "1", "-o", scratch.toString()));

    assertThat(Files.readAllLines(scratch.resolve("benchmark.md")))
        .filteredOn(line -> line.startsWith("| parse-field, "))
        .hasSize(3);
    Document plot = xml(Files.readString(scratch.resolve("benchmark.svg")));
    assertThat(plot.getElementsByTagName("polyline").getLength()).isEqualTo(2);
  }

  @Test
  void aBuildAndAHistoryWithACulpritAreMeasured() throws Exception {
    Path passes = Files.createDirectory(scratch.resolve("passes"));
    Path example = ROOT.resolve("examples/bmv2-build");
    String source = Files.readString(example.resolve("edge.p4"));
    Files.writeString(passes.resolve("edge-FrontEnd_0_First.p4"), source);
    Files.writeString(passes.resolve("edge-FrontEnd_1_Next.p4"), "#define WITH_QINQ\n" + source);
    Meter meter = new Meter(ROOT.resolve("bin"), scratch, 1);

    Case build = Case.ofBuild(example.resolve("edge.p4"), example.resolve("edge.json"));
    assertThat(meter.measure(build).certificateBytes()).isPositive();
    assertThat(meter.measure(Case.ofPasses(passes)).certificateBytes()).isPositive();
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

    assertThat(Tables.growth(series)).endsWith("| chain | 10.0× | 4.0× | - | 10.5× |\n");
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
