package octopus.launch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * A shell script that has run. It sees the checkout as {@code $ROOT}, its launchers as {@code $GEN}
 * and {@code $CHECK}, and the example refactoring's folder as {@code $P4}.
 */
record Script(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("octopus.root", "..")).toAbsolutePath();

  static Script run(Path folder, String text) {
    try {
      Path out = Files.createTempFile("script", ".out");
      Path err = Files.createTempFile("script", ".err");
      ProcessBuilder builder = new ProcessBuilder("sh", "-c", text).directory(folder.toFile());
      Map<String, String> environment = builder.environment();
      environment.keySet().removeIf(name -> name.matches(".*JAVA.*_OPT.*|OCTOPUS_CACHE"));
      environment.put("ROOT", ROOT.toString());
      environment.put("GEN", ROOT + "/bin/octopus-gen");
      environment.put("CHECK", ROOT + "/bin/octopus-check");
      environment.put("P4", ROOT + "/examples/refactoring");
      Process shell = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        shell.getOutputStream().close();
        if (!shell.waitFor(5, TimeUnit.MINUTES)) {
          throw new AssertionError("the script hangs; it said: " + Files.readString(err));
        }
        return new Script(shell.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        shell.descendants().forEach(ProcessHandle::destroyForcibly);
        shell.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** What a script gives that succeeds, prints this, and has nothing on standard error. */
  static Script printing(String out) {
    return new Script(0, out, "");
  }
}
