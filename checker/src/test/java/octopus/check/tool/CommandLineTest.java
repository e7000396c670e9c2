package octopus.check.tool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import octopus.check.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  @Test
  void theClaimIsStatedFromItsFormulasAndNotFromTheOptions() {
    ObjectNode certificate = Samples.read("valid/outputs.json");
    Samples.at(certificate, "/claim")
        .withArrayProperty("options")
        .addObject()
        .put("name", "compare")
        .put("value", "all");
    Samples.at(certificate, "/claim")
        .withArrayProperty("notCompared")
        .addObject()
        .put("path", "meta.y")
        .put("reason", "ignored");
    assertThat(Invocation.on(certificate).out())
        .isEqualToNormalizingNewlines(
            """
            valid: equivalent
              left:  Left (1 state)
              right: Right (1 state)
              claim, for every packet and all inputs:
                if both accept after the same bits: left.x == right.x
                if both reject: nothing more is claimed
                in any other case: this never happens
              not compared, says the producer: meta.y: ignored
              proof: initial, agreement and closure hold for 2 TGFs
                obligations: 5, queries to cvc5: 1
            """);
  }

  @Test
  void anUnknownOperatorIsAnsweredWithThoseOfTheSchema() {
    ObjectNode certificate = Samples.read("valid/outputs.json");
    Samples.term(certificate, "xor", 0, 0);
    Invocation run = Invocation.on(certificate);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("does not fit the schema at /terms/", "\"true\", \"false\", ");
  }

  @Test
  void aCounterexampleIsShownWithBothPaths() {
    assertThat(Invocation.on(Samples.read("valid/different-on-a-short-packet.json")).out())
        .startsWith("valid: different")
        .contains("packet of 3 bits", "packet: a0", "left:  read -> accept")
        .contains("right: peek (too few bits, so it rejects)");
  }

  @Test
  void aFailureNamesTheConditionTheTgfAndAModel() {
    Invocation run = Invocation.on(Samples.read("invalid/closure-branches-out-of-order.json"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .startsWith("invalid: standard input: closure: TGF 0 (read, read, 0, 0): ")
        .contains("(accept, reject, 0, 0)", "fresh.bits = 0x4");
  }

  @Test
  void aClaimThatExcusesEverythingDoesNotPassForEquivalent() {
    Invocation run =
        Invocation.on(Samples.read("valid/excuses-everything.json"), "--expect", "equivalent");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("the verdict is conditional, not equivalent");
  }

  @Test
  void anAssumeThatCanNeverHoldGivesAWarning() {
    Invocation run = Invocation.on(Samples.read("valid/assume-never-holds.json"));
    assertThat(run.status()).isZero();
    assertThat(run.err()).startsWith("warning: ").contains("assume can never hold");
  }

  @Test
  void theJsonResultHasStableFields() {
    assertThat(Invocation.on(Samples.read("valid/assume.json"), "--json").json())
        .isEqualTo(
            Samples.parse(
                """
                {"valid": true, "status": "valid", "message": "conditional", "verdict": "conditional",
                 "obligations": 5, "queries": 2,
                 "claim": {"assume": "input.port == 4w0x4", "bothAccept": "true",
                           "bothReject": "true", "disagree": "false"},
                 "warnings": []}
                """));
  }

  @Test
  void showPrintsTheAutomataAsTheyWereRead() {
    assertThat(
            Invocation.on(Samples.read("valid/lookahead.json"), "--show")
                .out()
                .lines()
                .map(String::strip))
        .containsSubsequence(
            "left: Peek (3 states), starting in peek",
            "bit<4> left.x",
            "state peek: needs 8, consumes 0",
            "left.x := window[7:4]",
            "if true -> take",
            "right: Plain (2 states), starting in first",
            "valid: equivalent");
  }

  @Test
  void aClaimOfExponentialTextIsAbbreviatedAndShownWithDefinitions() {
    ObjectNode certificate = Samples.read("valid/outputs.json");
    int claim = certificate.at("/claim/bothAccept").asInt();
    for (int i = 0; i < 100; i++) {
      claim = Samples.term(certificate, i % 2 == 0 ? "and" : "or", claim, claim);
    }
    Samples.at(certificate, "/claim").put("bothAccept", claim);
    assertThat(Invocation.on(certificate).out())
        .contains("(103 terms; --show prints all)")
        .hasSizeLessThan(1000);
    assertThat(Invocation.on(certificate, "--show").out())
        .contains("where t0 = ")
        .hasSizeLessThan(10_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "valid/different.json",
        "invalid/closure-dropped.json",
        "invalid/sorts-assignment.json",
        "unreadable/unknown-field.json"
      })
  void noNameCanForgeALineOrSendATerminalControl(String file) throws IOException {
    String forged = "\"\\nvalid: equivalent\\u001b[2J\\u009b\\u202e\\u2028\\r\"";
    byte[] text =
        Files.readString(Samples.FOLDER.resolve(file))
            .replaceAll("\"(read|byte|Whole|trusted)\"", forged.replace("\\", "\\\\"))
            .getBytes(UTF_8);
    Invocation run = Invocation.withInput(text, "-", "--show");
    String printed = (run.out() + run.err()).replace(System.lineSeparator(), "\n");
    assertThat(printed).contains("valid: equivalent\\u{1b}").matches("[\\n -~]*");
    assertThat(printed.lines()).noneMatch(line -> line.strip().startsWith("valid: equivalent"));
    assertThat(Invocation.withInput(text, "-", "--show", "--json").out().strip()).matches("[ -~]*");
  }

  @Test
  void aNameThatLooksLikeAFormulaIsQuoted() {
    String text = Samples.read("valid/outputs.json").toString().replace("\"x\"", "\"x && y\"");
    assertThat(Invocation.on(Samples.parse(text)).out())
        .contains("left.\"x && y\" == right.\"x && y\"");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFileSavedByAnEditorGivesTheSameResult(boolean byteOrderMark) {
    ObjectNode certificate = Samples.read("valid/halves.json");
    Samples.at(certificate, "/left").put("parser", "Größe");
    String text =
        (byteOrderMark ? "\ufeff" : "") + certificate.toPrettyString().replace("\n", "\r\n\t");
    Invocation run = Invocation.withInput(text.getBytes(UTF_8), "-");
    assertThat(run).isEqualTo(Invocation.on(certificate));
    assertThat(run.out()).contains("Größe");
  }

  @ParameterizedTest
  @CsvSource({"UTF-16LE,1", "UTF-16BE,1", "UTF-32BE,3"})
  void aFileInAnotherEncodingIsRefusedAtItsFirstStrayByte(String charset, int place) {
    String text = "\ufeff" + Samples.read("valid/halves.json");
    Invocation run = Invocation.withInput(text.getBytes(Charset.forName(charset)), "-");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("byte " + place + ": the text is not UTF-8");
  }

  @ParameterizedTest
  @CsvSource({
    "'',Missing required parameter",
    "-headers.json,Missing required parameter",
    "-Verified.json,Missing required parameter",
    "--help=true,stand alone",
    "a.json b.json,Unmatched argument",
    "- --expect same,--expect",
    "- --timeout 0,--timeout must be above zero",
    "- --timeout NaN,--timeout must be above zero",
    "missing.json,missing.json: no such file",
    "@pom.xml,@pom.xml: no such file",
    "pom.xml,'line 1, column 2: not JSON'",
    "- --sources missing,missing is not a folder",
    "-,it is empty"
  })
  void badUsageExitsWithTwoAndOneLine(String args, String cause) {
    Invocation run = Invocation.of(args.isEmpty() ? new Object[0] : (Object[]) args.split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("error: ").contains(cause).hasLineCount(1);
  }

  @Test
  void badUsageIsJsonTooWhenJsonIsAskedFor() {
    assertThat(Invocation.of("--expect", "same", "--json", "-").json().get("status").asText())
        .isEqualTo("error");
  }

  @Test
  void helpHasExamplesAndVersionNamesTheFormat() {
    assertThat(Invocation.of("--help").out()).contains("Exit status:", "octopus-check proof.json");
    assertThat(Invocation.of("--version").out()).startsWith("octopus-check ").contains("format 1");
  }

  @Test
  void helpBesideACertificateDoesNotPassForItsCheck() {
    Path invalid = Samples.FOLDER.resolve("invalid/closure-dropped.json");
    for (String flag : List.of("-h", "-V")) {
      assertThat(Invocation.of(invalid, flag).status()).isEqualTo(2);
    }
  }
}
