package octopus.gen.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands say of a {@code -D} that is missing or has no effect. */
class DefinesTest {
  private static final String HEAD = "parser P(packet_in pkt) {";
  private static final String STATES = "state start { pkt.advance(%s); transition accept; } }";

  @TempDir Path folder;

  private String program(String name, String... lines) throws IOException {
    String text = "#include <core.p4>\n" + String.join("\n", lines) + "\n";
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private String refusal(String... lines) throws IOException {
    String program = program("p.p4", lines);
    Invocation run = Invocation.of(program, program);
    assertThat(run.status()).isEqualTo(2);
    return run.err().strip();
  }

  @Test
  void aSyntaxErrorNamesTheMacrosThatCureItAndNoOthers() throws IOException {
    String states = STATES.formatted(8);

    assertThat(
            refusal("#if LOG", "#endif", "#ifdef SOFT", HEAD, "#elif CHIP", HEAD, "#endif", states))
        .contains("syntax error")
        .endsWith("this error goes away with -DSOFT or -DCHIP");
  }

  @Test
  void aNameThatOnlyASkippedLineDeclaresIsTracedToItsMacro() throws IOException {
    assertThat(
            refusal("#ifdef WIDE", "const bit<32> n = 8;", "#endif", HEAD, STATES.formatted("n")))
        .contains("'n' is not declared")
        .endsWith("this error goes away with -DWIDE");
  }

  @Test
  void aProgramWhoseOnlyParserIsSkippedIsToldWhichMacroItNeeds() throws IOException {
    assertThat(refusal("#ifdef SOFT", HEAD, STATES.formatted(8), "#endif"))
        .endsWith("this error goes away with -DSOFT");
  }

  @Test
  void anUndeclaredNameInCapitalsMayBeTheBuilds() throws IOException {
    assertThat(refusal(HEAD, STATES.formatted("CPU_BITS"))).endsWith("give -DCPU_BITS=VALUE");
  }

  @Test
  void anErrorDirectiveNamesTheMacroThatNeedsAValueOrComesFirst() throws IOException {
    assertThat(refusal("#if PORTS < 8", "#error too few", "#endif")).endsWith("-DPORTS=VALUE");
    assertThat(refusal("#ifndef A", "#error a", "#endif", "#ifndef B", "#error b", "#endif"))
        .endsWith("may need -DA, and then more");
  }

  @Test
  void anErrorThatNoMacroExplainsNamesNone() throws IOException {
    assertThat(refusal("#if LOG", "#endif", HEAD, STATES.formatted("8;"))).doesNotContain("-D");
  }

  @Test
  void eachCommandWarnsOfAMacroThatIsNeverLookedAt() throws IOException {
    String a = program("a.p4", "#if WITH_INT", "#endif", HEAD, STATES.formatted(8));
    String b = program("b.p4", "#if WITH_INT", "#endif", HEAD, STATES.formatted("4 + 4"));
    Path manifest =
        Files.writeString(
            folder.resolve("m.yaml"),
            "checks: [{name: n, left: a.p4, right: b.p4, define: WITH_INTT}]");
    String misspelt = "-DWITH_INTT";

    assertThat(
            List.of(
                Invocation.of(a, b, misspelt),
                Invocation.of("run", a, "--packet", "00", misspelt),
                Invocation.of("classify", a, b, misspelt),
                Invocation.of("history", a, b, misspelt),
                StandIn.run(
                    folder,
                    StandIn.CREDULOUS,
                    "release",
                    manifest.toString(),
                    "-o",
                    folder.resolve("out").toString())))
        .allSatisfy(
            run -> assertThat(run.err()).contains("never looks at WITH_INTT; it tests WITH_INT"));
  }
}
