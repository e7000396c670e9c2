package octopus.gen.app.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Result;
import octopus.gen.app.release.Outcome.Status;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
    assertThat(release(SAME).status()).isEqualTo(Status.PASSED);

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
    Report report = release(CHANGED, SAME);

    assertThat(report.outcomes())
        .extracting(Outcome::status)
        .containsExactly(Status.MISSED, Status.PASSED);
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
    Report report = release("{name: excused, left: four.p4, right: any.p4, except: true}");
    assertThat(report.outcomes().get(0).message())
        .isEqualTo("conditional, but equivalent was expected");
  }

  @Test
  void theSameInputsGiveTheSameBytesFromAnotherFolder(@TempDir Path elsewhere) throws IOException {
    Files.writeString(folder.resolve("claim.txt"), "left.hdr.value == right.hdr.value");
    release(CHANGED, "{name: related, left: four.p4, right: hex.p4, require: '@claim.txt'}");
    for (String name : List.of("four.p4", "hex.p4", "any.p4", "claim.txt", "m.yaml")) {
      Files.copy(folder.resolve(name), elsewhere.resolve(name));
    }
    Path again = elsewhere.resolve("new/parent/again");
    Release.run(elsewhere.resolve("m.yaml"), again, "1", ReleaseTest::decide);

    assertThat(contents(again)).isEqualTo(contents(evidence));
  }

  @Test
  void existingEvidenceIsRefusedBeforeAnyCheckRuns() throws IOException {
    release(SAME);
    Map<String, String> before = contents(evidence);

    assertThatThrownBy(
            () ->
                release(
                    (name, request) -> {
                      throw new AssertionError("a check ran");
                    },
                    CHANGED))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("already exists");
    assertThat(contents(evidence)).isEqualTo(before);
  }

  @Test
  void evidenceThatAppearsDuringTheRunIsNotReplaced() throws IOException {
    BiFunction<String, Request, Result> racing =
        (name, request) -> {
          try {
            Files.writeString(Files.createDirectory(evidence).resolve("theirs"), "kept");
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return decide(name, request);
        };

    assertThatThrownBy(() -> release(racing, SAME)).hasMessageContaining("already exists");
    assertThat(contents(evidence)).isEqualTo(Map.of("theirs", "kept"));
    assertThat(names(folder)).noneMatch(name -> name.startsWith("."));
  }

  @Test
  void anEmptyFolderIsFilledButAFileIsNotReplaced() throws IOException {
    Files.createDirectory(evidence);
    release(SAME);
    assertThat(evidence.resolve("SHA256SUMS")).exists();

    evidence = folder.resolve("four.p4");
    assertThatThrownBy(() -> release(SAME)).hasMessageContaining("already exists");
    evidence = folder.resolve("four.p4/below");
    assertThatThrownBy(() -> release(SAME)).hasMessageContaining("is not a folder");
  }

  @Test
  void dotsInThePathOfANewFolderAreResolved() throws IOException {
    evidence = folder.resolve("absent/../new/.");
    release(SAME);
    assertThat(folder.resolve("new/SHA256SUMS")).exists();
    assertThat(folder.resolve("absent")).doesNotExist();
  }

  @Test
  void aWriteThatFailsHalfWayLeavesNothing() throws IOException {
    Map<String, byte[]> clashing = new TreeMap<>(Map.of("a", new byte[1], "a/b", new byte[1]));
    assertThatThrownBy(() -> NewFolder.at(evidence).write(clashing))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("cannot write the folder");
    assertThat(names(folder)).containsExactly("any.p4", "four.p4", "hex.p4");
  }

  @Test
  void aCancelledRunLeavesNothing() throws IOException {
    BiFunction<String, Request, Result> cancelled =
        (name, request) -> {
          if (name.equals("changed")) {
            throw new CancellationException();
          }
          return decide(name, request);
        };
    assertThatThrownBy(() -> release(cancelled, SAME, CHANGED))
        .isInstanceOf(CancellationException.class);
    assertThat(names(folder)).containsExactly("any.p4", "four.p4", "hex.p4", "m.yaml");
  }

  @Test
  void aSourceWhoseNameWouldNeedAnEscapeIsRefused() throws IOException {
    Files.copy(folder.resolve("four.p4"), folder.resolve("two\nlines.p4"));
    Report report = release("{name: odd, left: \"two\\nlines.p4\", right: four.p4}");

    assertThat(report.outcomes().get(0).message()).contains("evidence cannot hold a file named");
    assertThat(evidence).doesNotExist();
  }

  @Test
  void checksWithoutAVerdictAreErrorsInJunitAndLeaveNoFolder() throws Exception {
    String reason = "]]></error><x a=\"&\"> ";
    BiFunction<String, Request, Result> slow =
        (name, request) -> {
          if (name.equals("R&D")) {
            throw new Stopped(reason + (char) 0x1b + (char) 0xffff + (char) 0xd800);
          }
          return decide(name, request);
        };
    Report report =
        release(
            slow,
            "{name: R&D, left: a, right: b}",
            "{name: lost, left: no.p4, right: four.p4}",
            CHANGED,
            SAME);

    assertThat(report.status()).isEqualTo(Status.REFUSED);
    assertThat(evidence).doesNotExist();
    assertThat(junit(report, "concat(/*/@tests, /*/@failures, /*/@errors)")).isEqualTo("412");
    assertThat(junit(report, "//*[@name='R&D']/error/@message"))
        .isEqualTo("undecided: " + reason + "\\u001b\\uffff\\ud800");
    assertThat(junit(report, "//*[@name='lost']/error")).contains("no.p4", "no such file");
    assertThat(junit(report, "//*[@name='changed']/failure")).contains("different", "bits: 05");
    assertThat(junit(report, "count(//*[@name='same']/*[self::failure or self::error])"))
        .isEqualTo("0");
  }

  private static String junit(Report report, String query) throws Exception {
    ByteArrayInputStream xml = new ByteArrayInputStream(report.junit());
    return XPathFactory.newInstance()
        .newXPath()
        .evaluate(query, DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(xml));
  }

  private Report release(String... checks) throws IOException {
    return release(ReleaseTest::decide, checks);
  }

  private Report release(BiFunction<String, Request, Result> decide, String... checks)
      throws IOException {
    String manifest = "checks: [" + String.join(", ", checks) + "]";
    return Release.run(
        Files.writeString(folder.resolve("m.yaml"), manifest), evidence, "1", decide);
  }

  private static Result decide(String unusedName, Request request) {
    return Comparison.decide(request, new Progress());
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
