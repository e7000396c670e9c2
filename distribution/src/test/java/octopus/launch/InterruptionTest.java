package octopus.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Signals to a run that would go on for ever, since Z3 has to factor a 128-bit number. */
@EnabledOnOs(OS.LINUX)
class InterruptionTest {
  private static final String PROGRAM =
      """
      #include <core.p4>
      header factors_t { bit<64> a; bit<64> b; }
      struct headers_t { factors_t h; }
      parser P(packet_in packet, out headers_t hdr) {
        state start {
          packet.extract(hdr.h);
          transition select((bit<128>) hdr.h.a * (bit<128>) hdr.h.b) {
            128w0x8e4c1d3a9b7f52c6d1a83e67b4f90c2d: %s;
            default: accept;
          }
        }
      }
      """;

  private static final String MANIFEST =
      """
      checks:
        - {name: hard, left: a.p4, right: b.p4}
        - {name: easy, left: a.p4, right: a.p4}
      """;

  /** As from a terminal, a run has a process group of its own and does not ignore Ctrl-C. */
  private static final String FUNCTIONS =
      """
      start() { setsid env --default-signal=INT "$GEN" "$@" >/dev/null & gen=$!; }
      group() { grep -l "^[0-9]* ($1) [^Z] [0-9]* $gen " /proc/[0-9]*/stat 2>/dev/null | cut -d/ -f3; }
      child() { grep -l "^PPid:.$1$" /proc/[0-9]*/status 2>/dev/null | cut -d/ -f3; }
      await_z3() {
        until grep -qs libz3 "/proc/$(child $gen)/maps"; do kill -0 $gen || exit; sleep 0.1; done
        sleep 1
      }
      await_none() {
        for try in $(seq 100); do [ -z "$(group '.*')" ] && echo ended && return; sleep 0.1; done
        kill -KILL -$gen
      }
      """;

  @TempDir Path folder;

  @BeforeEach
  void saveFiles() throws IOException {
    Files.writeString(folder.resolve("a.p4"), PROGRAM.formatted("accept"));
    Files.writeString(folder.resolve("b.p4"), PROGRAM.formatted("reject"));
    Files.writeString(folder.resolve("checks.yaml"), MANIFEST);
    Files.writeString(folder.resolve("kept"), "<earlier/>");
    assertThat(Script.run(folder, "\"$GEN\" --version").status()).isZero();
  }

  @AfterEach
  void nothingHasChanged() {
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("a.p4", "b.p4", "checks.yaml", "kept");
    assertThat(folder.resolve("kept")).hasContent("<earlier/>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.p4 b.p4 -o kept --check",
        "diff a.p4 b.p4 -o new --markdown kept",
        "classify a.p4 b.p4 a.p4 -o new",
        "history a.p4 b.p4 b.p4 -o new --report kept",
        "release checks.yaml -o new --junit kept"
      })
  void ctrlCEndsACommandWhileZ3IsAtWork(String arguments) {
    String script = "start " + arguments + "; await_z3; kill -INT -$gen; wait $gen; echo $?";
    assertThat(run(script + "; group '.*'")).isEqualTo("130\n");
  }

  @ParameterizedTest
  @CsvSource({"INT, 130", "TERM, 143", "HUP, 129"})
  void aSignalToTheLauncherAloneEndsBothTools(String signal, int status) {
    String script =
        """
        start a.p4 b.p4 -o kept --check; await_z3; group java | wc -l
        kill -%s $gen; wait $gen; echo $?; group java
        """;
    assertThat(run(script.formatted(signal))).isEqualTo("2\n" + status + "\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"$gen", "$(child $gen)"})
  void aKilledLauncherOrJvmLeavesNothingRunning(String victim) {
    String script = "start a.p4 b.p4 -o kept --check; await_z3; kill -KILL " + victim;
    assertThat(run(script + "; wait $gen; echo $?; await_none")).isEqualTo("137\nended\n");
  }

  /** The pipe stays open, as if the checker were too busy to see the end of its input. */
  @Test
  void aCheckerDoesNotOutliveTheProcessThatWaitsForIt() {
    String script =
        """
        mkfifo pipe
        setsid sh -c 'OCTOPUS_PARENT=$$ "$CHECK" pipe; :' >/dev/null & gen=$!
        exec 3>pipe; rm pipe
        kill -KILL $gen; await_none
        """;
    assertThat(run(script)).isEqualTo("ended\n");
  }

  @Test
  void ctrlCEndsTheFirstRunWhileItMakesTheCache() {
    String script =
        """
        export OCTOPUS_CACHE="$PWD/cache"
        start --version
        until ls cache/training.*/1.classes >/dev/null 2>&1; do sleep 0.05; done
        kill -INT -$gen; wait $gen; echo $?; await_none; rmdir cache
        """;
    assertThat(run(script)).isEqualTo("130\nended\n");
  }

  private String run(String script) {
    return Script.run(folder, FUNCTIONS + script).out();
  }
}
