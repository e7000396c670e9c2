package octopus.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Runs scripts as a user would type them, with the checkout's launchers on the path. Git has a
 * fixed author and clock and no configuration, so commits get the same hashes everywhere.
 *
 * @param folder a test's own, which is the working folder and takes temporary files
 */
record Shell(Path folder) {
  static final Path ROOT =
      Path.of(System.getProperty("octopus.root", "..")).toAbsolutePath().normalize();

  /** The output is standard output and standard error together. */
  record Reply(int status, String output) {}

  /** The output of a script in which every command must succeed. */
  String succeed(String script, Object... arguments) {
    Reply reply = run("set -e\n" + script, arguments);
    assertThat(reply.status).as("%s%n%s", script, reply.output).isZero();
    return reply.output;
  }

  /** Runs a script, with the arguments as $1 and on, and the checkout as $ROOT. */
  Reply run(String script, Object... arguments) {
    List<String> command = new ArrayList<>(List.of("sh", "-c", script, "sh"));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    prepare(builder.environment());
    try {
      Path log = Files.createTempFile("octopus-test", ".log");
      try {
        Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        process.getOutputStream().close();
        if (!process.waitFor(10, TimeUnit.MINUTES)) {
          process.descendants().forEach(ProcessHandle::destroyForcibly);
          process.destroyForcibly();
          throw new AssertionError("this hangs: " + script);
        }
        return new Reply(process.exitValue(), Files.readString(log));
      } finally {
        Files.delete(log);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    }
  }

  private void prepare(Map<String, String> environment) {
    environment.keySet().removeIf(name -> name.startsWith("GIT_"));
    // Java announces these on standard error.
    environment
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    environment.put("ROOT", ROOT.toString());
    environment.put("PATH", ROOT.resolve("bin") + ":" + environment.get("PATH"));
    environment.put("TMPDIR", folder.toString());
    environment.put("GIT_CONFIG_GLOBAL", folder.resolve("no-config").toString());
    environment.put("GIT_CONFIG_NOSYSTEM", "1");
    for (String role : List.of("GIT_AUTHOR_", "GIT_COMMITTER_")) {
      environment.put(role + "NAME", "test");
      environment.put(role + "EMAIL", "test@example.invalid");
      environment.put(role + "DATE", "2000-01-01T00:00:00Z");
    }
  }
}
