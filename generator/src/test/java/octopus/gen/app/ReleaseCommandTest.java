package octopus.gen.app;

import static octopus.gen.app.compare.Programs.accepting;
import static octopus.gen.app.compare.Programs.save;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class ReleaseCommandTest {
  @TempDir Path folder;

  @BeforeEach
  void savePrograms() {
    save(folder, "four.p4", accepting("4"));
    save(folder, "five.p4", accepting("5"));
  }

  @ParameterizedTest
  @CsvSource({"four.p4, 0, ok, true", "five.p4, 1, different, true", "none.p4, 2, error, false"})
  void theStatusIsThatOfTheWorstCheckAndCiAlwaysGetsItsReport(
      String right, int status, String word, boolean written) {
    save(folder, "junit.xml", "<earlier/>");
    Invocation run = release(right, "junit.xml");
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.json().get("checks").findValuesAsText("status")).containsExactly(word, "ok");
    assertThat(run.json().has("folder")).isEqualTo(written);
    assertThat(Files.exists(folder.resolve("evidence"))).isEqualTo(written);
    assertThat(folder.resolve("junit.xml")).content().contains("<testsuite");
  }

  @ParameterizedTest
  @ValueSource(strings = {"checks.yaml", "four.p4", "evidence", "evidence/junit.xml"})
  void theReportMayNotLandOnAnInputOrInTheEvidence(String junit) throws IOException {
    Files.createDirectory(folder.resolve("evidence"));
    Invocation run = release("four.p4", junit);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--junit cannot write here");
    assertThat(folder.resolve("evidence")).isEmptyDirectory();
  }

  @Test
  void aCheckIsRunUnderEachOfItsProfiles() {
    save(folder, "keyed.p4", accepting("KEY"));
    String manifest =
        save(
            folder,
            "checks.yaml",
            "checks: [{name: c, left: four.p4, right: keyed.p4, profiles: {a: [KEY=4], b: KEY=5}}]");
    Invocation run =
        StandIn.run(
            folder, StandIn.CREDULOUS, "release", manifest, "-o", folder + "/evidence", "--json");
    assertThat(run.json().get("checks"))
        .extracting(it -> it.get("name").asText() + " " + it.get("verdict").asText())
        .containsExactly("c.a equivalent", "c.b different");
  }

  @Test
  void aRefusedManifestLeavesItsErrorInTheReport() {
    save(folder, "junit.xml", "<earlier/>");
    assertThat(release("[", "junit.xml").status()).isEqualTo(2);
    assertThat(folder.resolve("junit.xml")).content().contains("errors=\"1\"", "this is not YAML");
  }

  @Test
  void aFolderThatIsTakenLeavesItsErrorInTheReportAndStaysAsItIs() {
    assertThat(release("four.p4", "junit.xml").status()).isZero();
    assertThat(release("four.p4", "junit.xml").status()).isEqualTo(2);
    assertThat(folder.resolve("junit.xml")).content().contains("errors=\"1\"", "is not empty");
    assertThat(release("four.p4", "evidence/junit.xml").status()).isEqualTo(2);
    assertThat(folder.resolve("evidence/junit.xml")).doesNotExist();
  }

  @Test
  void aFailureIsExplainedAsAPlainComparisonExplainsIt() {
    String plain = Invocation.of(folder + "/four.p4", folder + "/five.p4").out();
    List<String> explanation = plain.substring(plain.indexOf("\n\n")).lines().toList();
    assertThat(explanation).anyMatch(line -> line.contains("five.p4:"));
    JsonNode details = release("five.p4", "junit.xml").json().at("/checks/0/details");
    assertThat(details)
        .map(JsonNode::asText)
        .containsSubsequence(explanation.subList(2, explanation.size()));
    assertThat(folder.resolve("junit.xml")).content().contains("five.p4:");
  }

  private Invocation release(String right, String junit) {
    String manifest =
        """
        checks:
          - {name: first, left: four.p4, right: RIGHT}
          - {name: second, left: four.p4, right: five.p4, expect: different}
        """;
    return StandIn.run(
        folder,
        StandIn.CREDULOUS,
        "release",
        save(folder, "checks.yaml", manifest.replace("RIGHT", right)),
        "--output=" + folder.resolve("evidence"),
        "--junit=" + folder.resolve(junit),
        "--json");
  }
}
