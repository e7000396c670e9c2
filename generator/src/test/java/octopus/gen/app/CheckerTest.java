package octopus.gen.app;

import static octopus.gen.app.compare.Programs.accepting;
import static octopus.gen.app.compare.Programs.save;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import octopus.gen.app.session.Checker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shell scripts stand in for a checker that misbehaves. */
@DisabledOnOs(OS.WINDOWS)
class CheckerTest {
  @TempDir Path folder;

  @Test
  void theCheckerGetsTheVeryBytesThatAreWrittenAndItsWarningsAreShown() {
    Invocation run =
        checkedBy(
            """
            read -r size; cat >"$0.got"
            echo 'Picked up JAVA_TOOL_OPTIONS: -Dx={' >&2
            echo '{"valid":true,"claim":{"a":[]},"verdict":"equivalent","warnings":["mind"]}'
            """);
    assertThat(run.status()).isZero();
    assertThat(run.out()).endsWith("confirmed by octopus-check\n");
    assertThat(run.err()).isEqualTo("octopus-gen: warning: mind\n");
    assertThat(folder.resolve("checker.got")).hasSameBinaryContentAs(folder.resolve("c.json"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "echo '{\"valid\":false,\"message\":\"closure\"}'; exit 1",
        "echo '{\"valid\":false,\"verdict\":\"equivalent\"}'",
        "echo '{\"valid\":true,\"verdict\":\"conditional\"}'",
        "echo '{\"valid\":true,\"verdict\":\"equivalent\"}'; exit 3",
        "echo '{\"valid\":true,\"claim\":{\"verdict\":\"equivalent\"}}'",
        "echo '{\"valid\":tr'",
        "for i in 1 2; do echo '{\"valid\":true,\"verdict\":\"equivalent\"}'; done",
        "echo equivalent",
        "exit 0",
        "kill -9 $$"
      })
  void anythingButTheVeryVerdictIsUndecidedAndNothingIsWritten(String answer) {
    Invocation run = checkedBy("cat >/dev/null\n" + answer);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("octopus-check did not confirm the result");
    assertThat(folder.resolve("c.json")).hasContent("earlier");
    assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
  }

  @Test
  void aCheckerThatIsMissingConfirmsNothing() {
    String program = save(folder, "main.p4", accepting("4"));
    Checker missing = new Checker(folder + "/missing");
    Invocation run = Invocation.with(missing, "", Map.of(), program, program, "--check");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("it did not start");
  }

  @Test
  void aTimeoutEndsACheckerThatHangs() {
    long before = ProcessHandle.current().children().count();
    Invocation run = checkedBy("exec sleep 600", "--timeout=2");
    assertThat(run.status()).isEqualTo(3);
    assertThat(ProcessHandle.current().children()).hasSize((int) before);
    assertThat(folder.resolve("c.json")).hasContent("earlier");
  }

  @Test
  void badUsageEndsTheCheckerThatWasStartedForIt() {
    long before = ProcessHandle.current().children().count();
    assertThat(checkedBy("exec sleep 600", "--unknown").status()).isEqualTo(2);
    assertThat(ProcessHandle.current().children()).hasSize((int) before);
  }

  private Invocation checkedBy(String script) {
    return checkedBy(script, "--compare=acceptance");
  }

  private Invocation checkedBy(String script, String option) {
    String program = save(folder, "main.p4", accepting("4"));
    String certificate = save(folder, "c.json", "earlier");
    return StandIn.run(folder, script, program, program, "--check", "-o", certificate, option);
  }
}
