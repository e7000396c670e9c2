package octopus.gen.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import octopus.gen.app.compare.Verdict;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import org.jspecify.annotations.Nullable;

/** {@code octopus-check} as a separate process, which audits one certificate from a pipe. */
final class Checker {
  private final @Nullable String launcher;
  private @Nullable Process process;
  private String whyNotStarted = "octopus-gen was not started by its launcher";
  private boolean stopped;

  Checker(@Nullable String launcher) {
    this.launcher = launcher;
  }

  /** The checker that was installed with this generator. */
  static Checker installed() {
    return new Checker(System.getProperty("octopus.checker"));
  }

  /** Starts the process unless it runs already. A failure shows when a certificate is given. */
  synchronized void start() {
    if (process == null && launcher != null && !stopped) {
      try {
        process = new ProcessBuilder(launcher, "-", "--json").redirectErrorStream(true).start();
      } catch (IOException e) {
        whyNotStarted = String.valueOf(e.getMessage());
      }
    }
  }

  /**
   * Has the checker confirm that a certificate is valid and has the given verdict.
   *
   * @return the checker's warnings
   * @throws Stopped if it does not
   */
  List<String> confirm(byte[] certificate, Verdict verdict, Progress progress) {
    Process running = started();
    progress.onCancel(this::stop);
    try {
      progress.poll();
      String lost = feed(running, certificate);
      String output = new String(running.getInputStream().readAllBytes(), UTF_8);
      int status = running.waitFor();
      progress.poll();
      List<String> warnings = new ArrayList<>();
      Map<String, String> answer = fields(output, warnings);
      if (status != 0 || lost != null || !"true".equals(answer.get("valid"))) {
        String said = answer.getOrDefault("message", output.strip());
        throw unconfirmed("it exited with status " + status + (said.isEmpty() ? "" : ": " + said));
      }
      if (!verdict.toString().equals(answer.get("verdict"))) {
        throw unconfirmed("its verdict is " + answer.get("verdict") + ", not " + verdict);
      }
      return warnings;
    } catch (IOException | InterruptedException e) {
      progress.poll();
      throw unconfirmed("its answer cannot be read: " + e.getMessage());
    } finally {
      progress.onCancel(null);
    }
  }

  /** Ends the process, if it runs, and keeps another from starting. */
  synchronized void stop() {
    stopped = true;
    if (process == null || !process.isAlive()) {
      return;
    }
    // A launcher that has not replaced itself with Java has children, as it always has on Windows.
    List<ProcessHandle> descendants = process.descendants().toList();
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    try {
      process.waitFor(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized Process started() {
    start();
    if (process == null) {
      throw unconfirmed("it did not start: " + whyNotStarted);
    }
    return process;
  }

  /** Gives the reason if the checker did not take all of it; its own answer says more. */
  private static @Nullable String feed(Process process, byte[] certificate) {
    try (OutputStream in = process.getOutputStream()) {
      in.write(certificate);
      return null;
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }

  /** The scalar fields of the answer, which is the last line: the JVM may have spoken before. */
  private static Map<String, String> fields(String output, List<String> warnings)
      throws IOException {
    String last = output.strip();
    last = last.substring(last.lastIndexOf('\n') + 1);
    Map<String, String> fields = new HashMap<>();
    if (!last.startsWith("{")) {
      return fields;
    }
    try (JsonParser json = new JsonFactory().createParser(last)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        if (json.nextToken().isScalarValue()) {
          fields.put(name, json.getText());
        } else if (name.equals("warnings")) {
          while (json.nextToken() == JsonToken.VALUE_STRING) {
            warnings.add(json.getText());
          }
        } else {
          json.skipChildren();
        }
      }
    }
    return fields;
  }

  private static Stopped unconfirmed(String reason) {
    return new Stopped("octopus-check did not confirm the result; " + reason);
  }
}
