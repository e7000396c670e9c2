package octopus.gen.present.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import octopus.gen.trusted.read.source.Text;

/** Runs a program that a test needs and that a machine may lack. */
public final class Installed {
  private Installed() {}

  /** The first of some programs on the PATH. With none, the test is skipped, or fails in CI. */
  public static String program(String... names) {
    for (String name : names) {
      for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
        File file = new File(folder, name);
        if (file.isFile() && file.canExecute()) {
          return file.getPath();
        }
      }
    }
    assumeTrue("true".equals(System.getenv("CI")), names[0] + " is not on the PATH");
    throw new AssertionError("CI needs " + names[0] + " on the PATH");
  }

  /** The standard output of a command that must succeed. */
  public static String output(Path scratch, List<String> command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(scratch, "out", ".txt");
    Path err = Files.createTempFile(scratch, "err", ".txt");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Text.read(err)).isZero();
    return Text.read(out);
  }
}
