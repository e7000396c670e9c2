package octopus.check.tool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import octopus.check.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run that is cut short does not exit with 0, and leaves no part of an export. */
class EndingTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"-", "- --json", "- --batch", "--help"})
  void aResultThatCannotBeWrittenIsUndecided(String args) throws IOException {
    String text = Samples.read("valid/halves.json").toString();
    String input = args.contains("batch") ? text.length() + "\n" + text : text;
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            args.split(" "),
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            new PrintStream(closed, false, UTF_8),
            new PrintStream(err, true, UTF_8));
    assertThat(status).isEqualTo(3);
    assertThat(err.toString(UTF_8)).startsWith("undecided: standard output cannot be written");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskUnderStandardOutputIsUndecided() throws Exception {
    ProcessBuilder command =
        Invocation.command("-Xmx512m", Samples.FOLDER.resolve("valid/different.json"));
    Process process = command.redirectOutput(Path.of("/dev/full").toFile()).start();
    assertThat(process.waitFor()).isEqualTo(3);
  }

  @Test
  @Timeout(120)
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aSignalWhileCvc5IsAtWorkEndsTheRunAndRemovesTheExport() throws Exception {
    Path file = Files.writeString(folder.resolve("hard.json"), LimitsTest.hard().toString());
    Path export = folder.resolve("new").resolve("obligations");
    Process process = Invocation.command("-Xmx512m", file, "--smt", export).start();
    try {
      assertThat(process.errorReader(UTF_8).readLine())
          .startsWith("warning: after ten seconds, still checking agreement of TGF 3");
      assertThat(export).isNotEmptyDirectory();
      // The launcher passes Ctrl-C on as this signal.
      process.toHandle().destroy();
      assertThat(process.waitFor()).isEqualTo(143);
      assertThat(process.getInputStream()).isEmpty();
    } finally {
      process.destroyForcibly();
    }
    assertThat(export.getParent()).doesNotExist();
  }

  @Test
  void aFileThatCannotBeWrittenTakesTheOthersWithIt() throws IOException {
    Export export = new Export(folder.resolve("new"));
    export.write("first.smt2", "");
    assertThatThrownBy(() -> export.write("no/folder.smt2", ""))
        .isInstanceOf(UncheckedIOException.class);
    export.end();
    assertThat(folder).isEmptyDirectory();
  }
}
