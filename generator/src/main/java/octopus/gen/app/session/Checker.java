package octopus.gen.app.session;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import org.jspecify.annotations.Nullable;

/**
 * {@code octopus-check} as a separate process. One process audits all the certificates that are
 * submitted before its answers are asked for, each while the next is still sought.
 */
public final class Checker {
  private static final List<String> BATCH = List.of("-", "--batch");

  /** A process, and all that it says, which is read as it comes so that it never has to wait. */
  private record Running(Process process, FutureTask<byte[]> output) {}

  private final @Nullable String launcher;

  /** The verdicts of the submitted certificates. Whoever holds it may write to the process. */
  private final List<Verdict> submitted = new ArrayList<>();

  private @Nullable Running running;
  private boolean inputLost;
  private boolean stopped;

  public Checker(@Nullable String launcher) {
    this.launcher = launcher;
  }

  /** The checker that was installed with this generator. */
  public static Checker installed() {
    return new Checker(System.getProperty("octopus.checker"));
  }

  /** Starts the process ahead of need. A failure shows when a certificate is submitted. */
  public void start() {
    try {
      running(BATCH);
    } catch (Stopped e) {
      // It is tried again then.
    }
  }

  /** Hands over a certificate that should be valid and have the given verdict. */
  public void submit(byte[] certificate, Verdict verdict, Progress progress) {
    synchronized (submitted) {
      if (!submitted.isEmpty() && !isRunning()) {
        throw unconfirmed("it was stopped");
      }
      OutputStream in = running(BATCH).process().getOutputStream();
      submitted.add(verdict);
      progress.onCancel(this::kill);
      try {
        progress.poll();
        in.write((certificate.length + "\n").getBytes(US_ASCII));
        in.write(certificate);
        in.flush();
      } catch (IOException e) {
        // Its own answer says more.
        inputLost = true;
      } finally {
        progress.onCancel(null);
      }
    }
  }

  /**
   * Waits until every submitted certificate is confirmed.
   *
   * @return the checker's warnings
   * @throws Stopped if one is not
   */
  public List<String> confirm(Progress progress) {
    List<String> warnings = new ArrayList<>();
    for (CheckerAnswer answer : answers(progress)) {
      if (!answer.valid()) {
        throw unconfirmed(answer.message());
      }
      warnings.addAll(answer.warnings());
    }
    return warnings;
  }

  /** An answer for each submitted certificate, in order; valid only with the very verdict. */
  public List<CheckerAnswer> answers(Progress progress) {
    synchronized (submitted) {
      try {
        if (submitted.isEmpty()) {
          return List.of();
        }
        List<CheckerAnswer> given = finish(running(BATCH), submitted.size(), progress);
        List<CheckerAnswer> answers = new ArrayList<>();
        for (int i = 0; i < submitted.size(); i++) {
          answers.add(given.get(i).expecting(submitted.get(i)));
        }
        return answers;
      } finally {
        submitted.clear();
      }
    }
  }

  /** The answer for a folder of evidence, from a process of its own. */
  public CheckerAnswer audit(Path folder, Progress progress) {
    synchronized (submitted) {
      kill();
      return finish(running(List.of(folder.toString(), "--json")), 1, progress).get(0);
    }
  }

  /** Ends the process, if it runs, and keeps another from starting. */
  public synchronized void stop() {
    stopped = true;
    kill();
  }

  public static Stopped unconfirmed(String reason) {
    return new Stopped("octopus-check did not confirm the result; " + reason);
  }

  private synchronized boolean isRunning() {
    return running != null;
  }

  private synchronized Running running(List<String> arguments) {
    if (running != null) {
      return running;
    }
    if (launcher == null || stopped) {
      throw unconfirmed("it did not start: octopus-gen was not started by its launcher");
    }
    List<String> command = new ArrayList<>(List.of(launcher));
    command.addAll(arguments);
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      running = new Running(process, new FutureTask<>(process.getInputStream()::readAllBytes));
    } catch (IOException e) {
      throw unconfirmed("it did not start: " + e.getMessage());
    }
    Thread listener = new Thread(running.output());
    listener.setDaemon(true);
    listener.start();
    return running;
  }

  private List<CheckerAnswer> finish(Running ending, int count, Progress progress) {
    progress.onCancel(this::kill);
    try {
      progress.poll();
      try {
        ending.process().getOutputStream().close();
      } catch (IOException e) {
        inputLost = true;
      }
      String output = new String(ending.output().get(), UTF_8);
      int status = ending.process().waitFor();
      progress.poll();
      return CheckerAnswer.of(output, status, count, inputLost);
    } catch (IOException | ExecutionException | InterruptedException e) {
      progress.poll();
      throw unconfirmed("its answer cannot be read: " + e.getMessage());
    } finally {
      progress.onCancel(null);
      kill();
      inputLost = false;
    }
  }

  /** What was submitted to the process then has no answer, and so is not confirmed. */
  private synchronized void kill() {
    Running ended = running;
    running = null;
    if (ended == null || !ended.process().isAlive()) {
      return;
    }
    // A launcher that has not replaced itself with Java has children, as it always has on Windows.
    List<ProcessHandle> descendants = ended.process().descendants().toList();
    ended.process().toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    try {
      ended.process().waitFor(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
