package octopus.gen.app;

import static octopus.gen.app.compare.Programs.accepting;
import static octopus.gen.app.compare.Programs.save;
import static octopus.gen.app.compare.Programs.starting;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import octopus.gen.app.compare.Programs;
import octopus.gen.app.session.Checker;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareCommandTest {
  @TempDir Path folder;
  private String four;
  private String fourOrFive;

  @BeforeEach
  void savePrograms() {
    four = save(folder, "four.p4", accepting("4"));
    fourOrFive = save(folder, "four-or-five.p4", accepting("4 .. 5"));
  }

  @Test
  void aVerdictComesWithWhatWasAndWasNotCompared() {
    assertThat(Invocation.of(four, four))
        .isEqualTo(
            new Invocation(
                0,
                """
                equivalent
                compared: acceptance, payload offset, headers, metadata, errors, rejected packets; not compared: the payload offset after PacketTooShort, controls and deparsers
                """,
                ""));
  }

  @Test
  void aDifferenceExitsOneAndShowsItsPacket() {
    Invocation run = Invocation.of(four, fourOrFive);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).startsWith("different\n").contains("05");
  }

  @Test
  void aConditionalVerdictShowsItsConditionFromAFile() {
    String excuse = save(folder, "excuse.txt", "// new\nright.hdr.h.f == 5\n");
    Invocation run = Invocation.of(four, fourOrFive, "--except", "@" + excuse);
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .startsWith("conditional")
        .contains("  --except // new\n           right.hdr.h.f == 5\n");
  }

  @Test
  void whatIsIgnoredIsListed() {
    Invocation run = Invocation.of(four, four, "--compare", "outputs", "--ignore", "meta.port");
    assertThat(run.out()).contains("  not compared: meta.port (");
  }

  @Test
  void theTranslationsWarningsAreShownOnceAndForScripts() {
    Invocation run = Invocation.of(four, four, "--target=bmv2", "--json");
    assertThat(run.err()).hasLineCount(1).startsWith("octopus-gen: warning: " + four + ":6:");
    assertThat(run.json().at("/warnings/0").asText()).contains("NoMatch");
    assertThat(Invocation.of("run", four, "--target=bmv2", "--packet=00").err())
        .isEqualTo(run.err());
  }

  @Test
  void manyOmissionsWithOneReasonShareALine() {
    String more = accepting("4").replace("port;", "port; bool a; bool b; bool c; bool d;");
    assertThat(Invocation.of(four, save(folder, "more.p4", more), "--compare=outputs").out())
        .contains(
            "\n  not compared (only on the right, and never written): meta.a, meta.b, meta.c, meta.d\n");
  }

  @ParameterizedTest
  @CsvSource({
    "-DKIND=4, -DOTHER, 0",
    "-DKIND=4, --right-DKIND=5, 1",
    "--left-D=KIND=5, --right-define=KIND=5, 0",
    "--left-define=KIND=5, --define=KIND=4, 1",
    "--left-DKIND=4, -DOTHER, 2"
  })
  void aSidesOwnDefinitionWins(String first, String second, int status) {
    String program = save(folder, "kind.p4", accepting("KIND"));
    assertThat(Invocation.of(program, program, first, second).status()).isEqualTo(status);
  }

  @Test
  void aSidesOwnIncludeFolderIsSearchedFirst() {
    String program = save(folder, "kind.p4", "#include <kind.h>\n" + accepting("KIND"));
    save(folder, "a/kind.h", "#define KIND 4\n");
    save(folder, "b/kind.h", "#define KIND 5\n");
    String both = "-I" + folder.resolve("a");
    assertThat(Invocation.of(program, program, both).status()).isZero();
    assertThat(Invocation.of(program, program, both, "--right-I", folder + "/b").status()).isOne();
  }

  @Test
  void uninitialisedValuesAreArbitraryUnlessAskedOtherwise() {
    String program = save(folder, "u.p4", starting("transition select(hdr.h.f) { 0: accept; }"));
    assertThat(Invocation.of(program, program).status()).isOne();
    assertThat(Invocation.of(program, program, "--uninitialised", "zero").status()).isZero();
  }

  @Test
  void theJsonOfAVerdictHasEveryPromisedField() {
    Invocation run = Invocation.of(four, four, "--json", "--time", "-o", folder + "/c.json");
    JsonNode json = run.json();
    assertThat(json.fieldNames())
        .toIterable()
        .containsExactly(
            "status",
            "verdict",
            "left",
            "right",
            "compared",
            "options",
            "notCompared",
            "differences",
            "checked",
            "certificate",
            "warnings",
            "time");
    assertThat(json.at("/verdict").asText()).isEqualTo("equivalent");
    assertThat(json.at("/left/parser").asText()).isEqualTo("P");
    assertThat(json.at("/time").fieldNames()).toIterable().contains("read", "search", "total");
    assertThat(run.err()).startsWith("time: ");
  }

  @Test
  void badInputIsReportedWithItsPlaceAndNothingIsWritten() {
    String bad = save(folder, "bad.p4", starting("transition nowhere;"));
    Invocation run = Invocation.of(four, bad, "--json", "-o", folder + "/c.json");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith(bad + ":6:").contains(": error: ", "nowhere");
    assertThat(run.json().at("/status").asText()).isEqualTo("error");
    assertThat(run.json().at("/line").asInt()).isEqualTo(6);
    assertThat(run.json().has("verdict")).isFalse();
    assertThat(folder.resolve("c.json")).doesNotExist();
  }

  @Test
  void aTimeoutIsUndecidedAndLeavesAnEarlierCertificate() {
    String factors = save(folder, "factors.p4", Programs.FACTORS);
    String never = save(folder, "never.p4", Programs.NO_FACTORS);
    String earlier = save(folder, "c.json", "earlier");
    Invocation run = Invocation.of(factors, never, "--timeout", "0.5", "--json", "-o", earlier);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().at("/status").asText()).isEqualTo("undecided");
    assertThat(run.err()).contains("undecided: the time limit of 0.5 s was reached (phase: ");
    assertThat(Path.of(earlier)).hasContent("earlier");
  }

  @Test
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void anExplanationDoesNotWaitForAQuestionThatNoSolverAnswers() {
    String easy =
        "transition select(packet.lookahead<bit<8>>()) { 0: %s; default: hard; } } state hard {";
    String start = "state start {";
    Invocation run =
        Invocation.of(
            save(folder, "a.p4", Programs.FACTORS.replace(start, start + easy.formatted("accept"))),
            save(
                folder,
                "b.p4",
                Programs.NO_FACTORS.replace(start, start + easy.formatted("reject"))));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("a.p4:4", "b.p4:4");
  }

  @Test
  void aLongRunShowsProgressOnATerminalAndErasesIt() {
    String factors = save(folder, "factors.p4", Programs.FACTORS);
    String never = save(folder, "never.p4", Programs.NO_FACTORS);
    Invocation run =
        Invocation.with(new Checker(null), "2", Map.of(), factors, never, "--timeout", "4");
    assertThat(run.err()).containsPattern("\r\033\\[K\\d+ s: ").contains("\r\033[Koctopus-gen: ");
  }

  @ParameterizedTest
  @CsvSource({
    "12, TERM, xterm, true",
    "2, TERM, xterm, false",
    "12, NO_COLOR, 1, false",
    "12, TERM, dumb, false"
  })
  void colourIsForTerminalsThatWantIt(
      String terminals, String variable, String value, boolean coloured) {
    Invocation run =
        Invocation.with(
            new Checker(null), terminals, Map.of(variable, value), four, fourOrFive, "--no-check");
    assertThat(run.out().contains("\033[")).isEqualTo(coloured);
  }

  @Test
  void aFileNameCannotForgeALineOrControlTheTerminal() {
    Invocation run = Invocation.of("x\nequivalent\033[2J.p4", four);
    assertThat(run.err()).hasLineCount(1).doesNotContain("\033").contains("equivalent");
  }

  @Test
  void aCaptureAndAPageAreWrittenForEitherVerdict() {
    Path pcap = folder.resolve("d.pcap");
    Path page = folder.resolve("d.html");
    Invocation.of(four, fourOrFive, "--pcap", pcap.toString(), "--report", page.toString());
    assertThat(Invocation.of("run", fourOrFive, "--pcap", pcap.toString(), "--json").out())
        .hasLineCount(1)
        .contains("\"accepted\":true");
    assertThat(page).content().contains("different");

    Invocation.of(four, four, "--pcap", pcap.toString(), "--report", page.toString());
    assertThat(Invocation.of("run", four, "--pcap", pcap.toString(), "--json").out()).isEmpty();
    assertThat(page).content().contains("equivalent");
  }
}
