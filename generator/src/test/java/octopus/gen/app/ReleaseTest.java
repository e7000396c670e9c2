package octopus.gen.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import octopus.gen.app.compare.Programs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class ReleaseTest {
  private static final String PARSER =
      """
      #include <core.p4>
      header byte_t { bit<8> value; }
      parser P(packet_in packet, out byte_t hdr) {
          state start {
              packet.extract(hdr);
              transition select(hdr.value) { %s: accept; }
          }
      }
      parser Shape(packet_in packet, out byte_t hdr);
      package Device(Shape p);
      Device(P()) main;
      """;
  private static final String SAME = "{name: same, left: four.p4, right: hex.p4}";
  private static final String CHANGED = "{name: changed, left: four.p4, right: any.p4}";

  @TempDir Path folder;
  @TempDir Path tools;
  private Path evidence;

  @BeforeEach
  void writePrograms() throws IOException {
    evidence = folder.resolve("evidence");
    Files.writeString(folder.resolve("four.p4"), PARSER.formatted("4"));
    Files.writeString(folder.resolve("hex.p4"), PARSER.formatted("0x04").replace("\n", "\r\n"));
    Files.writeString(folder.resolve("any.p4"), PARSER.formatted("4 .. 5"));
  }

  @Test
  void theFolderHoldsTheCertificateAndTheExactSources() throws IOException {
    Invocation run = release(SAME);
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("audited and confirmed by octopus-check\n");

    assertThat(contents(evidence))
        .containsOnlyKeys(
            "SHA256SUMS",
            "statement.json",
            "summary.txt",
            "builtin/core.p4",
            "checks/same/certificate.json",
            "checks/same/left/four.p4",
            "checks/same/right/hex.p4");
    assertThat(evidence.resolve("checks/same/right/hex.p4"))
        .hasSameBinaryContentAs(folder.resolve("hex.p4"));
    assertThat(names(folder)).containsExactly("any.p4", "evidence", "four.p4", "hex.p4", "m.yaml");
  }

  @Test
  void aMissedExpectationIsPutOnRecord() throws IOException {
    Invocation run = release(CHANGED, SAME);

    assertThat(run.status()).isOne();
    assertThat(run.out()).contains("FAILED changed: ", "passed same: ");
    JsonNode missed =
        new ObjectMapper()
            .readTree(evidence.resolve("statement.json").toFile())
            .at("/predicate/checks/0");
    assertThat(missed.path("expect").asText()).isEqualTo("equivalent");
    assertThat(missed.path("verdict").asText()).isEqualTo("different");
    assertThat(evidence.resolve("summary.txt"))
        .content()
        .contains("1 of 2. THIS EVIDENCE FAILS ITS AUDIT.", "packet of 8 bits: 05");
  }

  @Test
  void aConditionalProofDoesNotPassForEquivalence() throws IOException {
    assertThat(release("{name: excused, left: four.p4, right: any.p4, except: true}").out())
        .contains("conditional, but equivalent was expected");
  }

  @Test
  void theSameInputsGiveTheSameBytesFromAnotherFolder(@TempDir Path elsewhere) throws IOException {
    Files.writeString(folder.resolve("claim.txt"), "left.hdr.value == right.hdr.value");
    release(CHANGED, "{name: related, left: four.p4, right: hex.p4, require: '@claim.txt'}");
    for (String name : List.of("four.p4", "hex.p4", "any.p4", "claim.txt", "m.yaml")) {
      Files.copy(folder.resolve(name), elsewhere.resolve(name));
    }
    Path again = elsewhere.resolve("new/parent/again");
    StandIn.run(tools, StandIn.CREDULOUS, "release", elsewhere + "/m.yaml", "-o", again.toString());

    assertThat(contents(again)).isEqualTo(contents(evidence));
  }

  @Test
  void existingEvidenceIsRefusedBeforeAnyCheckRuns() throws IOException {
    release(SAME);
    Map<String, String> before = contents(evidence);

    Invocation run = release(CHANGED);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("already exists");
    assertThat(contents(evidence)).isEqualTo(before);
  }

  @Test
  void evidenceThatAppearsDuringTheRunIsNotReplaced() throws IOException {
    String racing = "mkdir '%1$s' && printf kept >'%1$s/theirs'\n".formatted(evidence);

    assertThat(audited(racing + StandIn.CREDULOUS, SAME).err()).contains("already exists");
    assertThat(contents(evidence)).isEqualTo(Map.of("theirs", "kept"));
    assertThat(names(folder)).noneMatch(name -> name.startsWith("."));
  }

  @Test
  void anEmptyFolderIsFilledButAFileIsNotReplaced() throws IOException {
    Files.createDirectory(evidence);
    release(SAME);
    assertThat(evidence.resolve("SHA256SUMS")).exists();

    evidence = folder.resolve("four.p4");
    assertThat(release(SAME).err()).contains("already exists");
    evidence = folder.resolve("four.p4/below");
    assertThat(release(SAME).err()).contains("is not a folder");
  }

  @Test
  void dotsInThePathOfANewFolderAreResolved() throws IOException {
    evidence = folder.resolve("absent/../new/.");
    release(SAME);
    assertThat(folder.resolve("new/SHA256SUMS")).exists();
    assertThat(folder.resolve("absent")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "echo '{\"valid\":false,\"status\":\"invalid\",\"rule\":\"certificate\"}'; exit 1",
        "echo '{\"valid\":false,\"status\":\"invalid\",\"rule\":\"expect\"}'; exit 1",
        "echo '{\"valid\":true}'; exit 3",
        "exit 0"
      })
  void aFolderThatTheCheckerDoesNotConfirmNeverAppears(String checker) throws Exception {
    for (String check : List.of(SAME, CHANGED)) {
      Invocation run = audited(checker, check);

      assertThat(run.status()).isEqualTo(3);
      assertThat(run.out()).contains("did not confirm").doesNotContain("passed same");
      assertThat(junit("/*/@errors")).isEqualTo("1");
      assertThat(names(folder)).containsExactly("any.p4", "four.p4", "hex.p4", "m.yaml");
    }
  }

  @Test
  void theCheckerSeesTheWholeFolderBeforeItAppears() throws IOException {
    String looking = "[ ! -e '%s' ] && [ -f \"$1/SHA256SUMS\" ] || exit 1\n".formatted(evidence);
    assertThat(audited(looking + StandIn.CREDULOUS, SAME).status()).isZero();
  }

  @Test
  void aSourceWhoseNameWouldNeedAnEscapeIsRefused() throws IOException {
    Files.copy(folder.resolve("four.p4"), folder.resolve("two\nlines.p4"));
    Invocation run = release("{name: odd, left: \"two\\nlines.p4\", right: four.p4}");

    assertThat(run.err()).contains("evidence cannot hold a file named");
    assertThat(evidence).doesNotExist();
  }

  @Test
  void checksWithoutAVerdictAreErrorsInJunitAndLeaveNoFolder() throws Exception {
    Files.writeString(folder.resolve("factors.p4"), Programs.FACTORS);
    Files.writeString(folder.resolve("never.p4"), Programs.NO_FACTORS);
    Invocation run =
        release(
            "{name: R&D, left: factors.p4, right: never.p4, timeout: 0.2}",
            "{name: lost, left: \"]]><x a='&'>\\e\\uffff\", right: four.p4}",
            CHANGED,
            SAME);

    assertThat(run.status()).isEqualTo(2);
    assertThat(evidence).doesNotExist();
    assertThat(junit("concat(/*/@tests, /*/@failures, /*/@errors)")).isEqualTo("412");
    assertThat(junit("//*[@name='R&D']/error/@message")).startsWith("undecided: the time limit");
    assertThat(junit("//*[@name='lost']/error"))
        .contains("]]><x a='&'>\\u001b\\uffff", "no such file");
    assertThat(junit("//*[@name='changed']/failure")).contains("different", "bits: 05");
    assertThat(junit("count(//*[@name='same']/*[self::failure or self::error])")).isEqualTo("0");
  }

  private String junit(String query) throws Exception {
    File xml = tools.resolve("junit.xml").toFile();
    return XPathFactory.newInstance()
        .newXPath()
        .evaluate(query, DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(xml));
  }

  private Invocation release(String... checks) throws IOException {
    return audited(StandIn.CREDULOUS, checks);
  }

  private Invocation audited(String checker, String... checks) throws IOException {
    Path manifest =
        Files.writeString(folder.resolve("m.yaml"), "checks: [" + String.join(", ", checks) + "]");
    return StandIn.run(
        tools,
        checker,
        "release",
        manifest.toString(),
        "-o",
        evidence.toString(),
        "--junit",
        tools + "/junit.xml");
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  private static Map<String, String> contents(Path top) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> entries = Files.walk(top)) {
      for (Path file : entries.filter(Files::isRegularFile).toList()) {
        contents.put(top.relativize(file).toString(), Files.readString(file));
      }
    }
    return contents;
  }
}
