package octopus.check.tool;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import octopus.check.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class EvidenceTest {
  private static final String CERTIFICATE = "checks/one/certificate.json";

  @TempDir Path root;
  private Path folder;

  @BeforeEach
  void writeEvidence() throws IOException {
    folder = root.resolve("evidence 100%");
    write("checks/one/left/main.p4", "left");
    write("checks/one/right/a b#%41.p4", "right");
    write("builtin/core.p4", "core");
    write("summary.txt", "one: equivalent");
    certificate("valid/halves.json", json -> {});
  }

  @Test
  void aWholeFolderPassesAndListsItsChecks() {
    assertThat(Invocation.of(folder).out())
        .startsWith("valid: evidence")
        .contains("check 'one': equivalent");
    assertThat(Invocation.of(folder, "--json").json().at("/checks/0/verdict").asText())
        .isEqualTo("equivalent");
  }

  @Test
  void proofsAreCheckedForAFolderToo() {
    assertThat(Invocation.of(folder, "--proofs").out()).contains("proofs were checked");
    assertThat(Invocation.of(folder, "--proofs", "--json").json().get("proofs").asBoolean())
        .isTrue();
  }

  @Test
  void eachFileFailsWhenItIsChangedOrRemoved() throws IOException {
    for (String name : files()) {
      String text = Files.readString(folder.resolve(name));
      write(name, text + " ");
      assertFails("hashes");
      Files.move(folder.resolve(name), root.resolve("aside"));
      assertFails(name.equals("statement.json") ? "statement" : "files");
      Files.delete(root.resolve("aside"));
      write(name, text);
    }
    assertThat(Invocation.of(folder).status()).isZero();
  }

  @Test
  void anExtraFileFailsEvenIfTheStatementListsIt() throws IOException {
    write("checks/one/left/.hidden", "");
    assertFails("files");
    seal(statement -> {});
    assertFails("sources");
  }

  @Test
  void anEmptyFolderFailsAtTheTopAndBelow() throws IOException {
    Path empty = Files.createDirectory(folder.resolve("empty"));
    assertFails("files");
    assertThat(Invocation.of(empty).status()).isEqualTo(1);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkInsideFailsButTheFolderItselfMayBeOne() throws IOException {
    assertThat(Invocation.of(Files.createSymbolicLink(root.resolve("latest"), folder)).status())
        .isZero();
    Path moved = Files.move(folder.resolve("builtin"), root.resolve("builtin"));
    Files.createSymbolicLink(folder.resolve("builtin"), moved);
    assertFails("files");
  }

  @Test
  void noNameLeadsOutside() throws IOException {
    seal(statement -> Samples.at(statement, "/subject/0").put("name", "../outside"));
    assertFails("statement");
    certificate(
        "valid/halves.json",
        json -> Samples.at(json, "/left/sources/0").put("path", "../left/main.p4"));
    assertFails("sources");
  }

  @Test
  void aStatementWithNoCheckOrARepeatedNameFails() throws IOException {
    seal(statement -> Samples.at(statement, "/predicate").putArray("checks"));
    assertFails("statement");
    for (String list : List.of("/subject", "/predicate/checks")) {
      seal(statement -> ((ArrayNode) statement.at(list)).add(statement.at(list + "/0")));
      assertFails("statement");
    }
  }

  @Test
  void aBadCertificateFailsThoughEveryHashIsRight() throws IOException {
    certificate("invalid/closure-dropped.json", json -> {});
    assertFails("certificate");
    certificate("unreadable/unknown-version.json", json -> {});
    assertFails("certificate");
  }

  @Test
  void aCheckThatRecordsAnotherCertificateFails() throws IOException {
    seal(
        statement ->
            Samples.at(statement, "/predicate/checks/0").put("certificateSha256", "0".repeat(64)));
    assertFails("certificate");
  }

  @Test
  void aSwappedSourceFailsThoughTheStatementIsRemade() throws IOException {
    write("checks/one/left/main.p4", "another program");
    seal(statement -> {});
    assertFails("sources");
  }

  @Test
  void aSideWithOnlyBuiltInSourcesFails() throws IOException {
    certificate("valid/halves.json", json -> ((ArrayNode) json.at("/left/sources")).remove(0));
    assertThat(Invocation.of(folder).out()).contains("has no source that is not built in");
  }

  @Test
  void aVerdictOtherThanTheRecordedOrExpectedOneFails() throws IOException {
    assertThat(Invocation.of(folder, "--expect", "different").status()).isEqualTo(1);
    for (String field : List.of("expect", "verdict")) {
      seal(statement -> Samples.at(statement, "/predicate/checks/0").put(field, "conditional"));
      assertFails("expect");
    }
  }

  private void assertFails(String rule) {
    Invocation run = Invocation.of(folder, "--json");
    assertThat(run.status()).as(run.out()).isEqualTo(1);
    assertThat(run.json().get("rule").asText()).as(run.out()).isEqualTo(rule);
  }

  private void certificate(String sample, Consumer<ObjectNode> change) throws IOException {
    ObjectNode json = Samples.read(sample);
    ArrayNode left = Samples.at(json, "/left").putArray("sources");
    left.addObject().put("path", "main.p4").put("sha256", hash("checks/one/left/main.p4"));
    left.addObject()
        .put("path", "core.p4")
        .put("sha256", hash("builtin/core.p4"))
        .put("builtIn", true);
    ArrayNode right = Samples.at(json, "/right").putArray("sources");
    right.addObject().put("path", "a b#%41.p4").put("sha256", hash("checks/one/right/a b#%41.p4"));
    change.accept(json);
    write(CERTIFICATE, json.toString());
    seal(statement -> {});
  }

  /** Writes the Statement and the sums for the files as they are now. */
  private void seal(Consumer<ObjectNode> change) throws IOException {
    ObjectNode statement =
        Samples.parse(
            """
            {"_type": "https://in-toto.io/Statement/v1", "predicateType": "urn:octopus:evidence:1",
             "predicate": {"producer": {"name": "test", "version": "1"},
               "checks": [{"name": "one", "expect": "equivalent", "verdict": "equivalent"}]}}
            """);
    Samples.at(statement, "/predicate/checks/0").put("certificateSha256", hash(CERTIFICATE));
    StringBuilder sums = new StringBuilder();
    for (String name : files()) {
      if (!name.equals("statement.json") && !name.equals("SHA256SUMS")) {
        statement
            .withArrayProperty("subject")
            .addObject()
            .put("name", name)
            .putObject("digest")
            .put("sha256", hash(name));
        sums.append(hash(name) + "  " + name + "\n");
      }
    }
    change.accept(statement);
    write("statement.json", statement.toString());
    write("SHA256SUMS", sums + hash("statement.json") + "  statement.json\n");
  }

  private List<String> files() throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths
          .filter(Files::isRegularFile)
          .map(path -> folder.relativize(path).toString().replace('\\', '/'))
          .sorted()
          .toList();
    }
  }

  private String hash(String name) throws IOException {
    return Sources.sha256(folder.resolve(name));
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }
}
