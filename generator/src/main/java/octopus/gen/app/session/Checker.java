package octopus.gen.app.session;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * {@code octopus-check} as a separate process. One process audits all the certificates that are
 * submitted before its answers are asked for, each while the next is still sought.
 */
public final class Checker {
  private static final List<String> BATCH = List.of("-", "--batch");
  private static final String REHEARSAL = "/octopus/gen/app/session/rehearsal.json";

  private final @Nullable String launcher;
  private final boolean rehearses;

  /** The verdicts of the certificates that the running process has been given. */
  private final List<Verdict> submitted = new ArrayList<>();

  private @Nullable CheckerProcess running;
  private boolean stopped;

  public Checker(@Nullable String launcher) {
    this(launcher, false);
  }

  private Checker(@Nullable String launcher, boolean rehearses) {
    this.launcher = launcher;
    this.rehearses = rehearses;
  }

  /** The checker that was installed with this generator. */
  public static Checker installed() {
    return new Checker(System.getProperty("octopus.checker"), true);
  }

  /**
   * Starts the process ahead of need, on a small proof that has it load cvc5 meanwhile. A failure
   * shows when a certificate is submitted.
   */
  public synchronized void start() {
    try {
      boolean fresh = running == null;
      CheckerProcess process = batch();
      if (rehearses && fresh) {
        process.rehearse(IOUtils.resourceToByteArray(REHEARSAL));
      }
    } catch (Stopped | IOException e) {
      // It is tried again then.
    }
  }

  /** Hands over a certificate that should be valid and have the given verdict, without waiting. */
  public synchronized void submit(byte[] certificate, Verdict verdict) {
    batch().send(certificate);
    submitted.add(verdict);
  }

  /**
   * Waits until every submitted certificate is confirmed. A run that was cut short by its time
   * limit may still ask, and is given a few seconds more.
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
    List<Verdict> expected;
    CheckerProcess process;
    synchronized (this) {
      if (submitted.isEmpty()) {
        return List.of();
      }
      expected = List.copyOf(submitted);
      submitted.clear();
      process = batch();
    }
    List<CheckerAnswer> answers = new ArrayList<>();
    for (CheckerAnswer answer :
        Worker.indispensable(progress, it -> finish(process, expected.size(), it))) {
      answers.add(answer.expecting(expected.get(answers.size())));
    }
    return answers;
  }

  /** The answer for a folder of evidence. No certificate may be waiting for its own. */
  public CheckerAnswer audit(Path folder, Progress progress) {
    return finish(launch(List.of(folder.toString(), "--json")), 1, progress).get(0);
  }

  /** Ends the process, if it runs, and keeps another from starting. */
  public synchronized void stop() {
    stopped = true;
    end(running);
  }

  public static Stopped unconfirmed(String reason) {
    return new Stopped("octopus-check did not confirm the result; " + reason);
  }

  private synchronized CheckerProcess batch() {
    return running == null ? launch(BATCH) : running;
  }

  private synchronized CheckerProcess launch(List<String> arguments) {
    end(running);
    if (launcher == null || stopped) {
      throw unconfirmed(
          "it did not start: "
              + (stopped ? "the run has ended" : "octopus-gen was not started by its launcher"));
    }
    List<String> command = new ArrayList<>(List.of(launcher));
    command.addAll(arguments);
    try {
      running = new CheckerProcess(command);
      return running;
    } catch (IOException e) {
      throw unconfirmed("it did not start: " + e.getMessage());
    }
  }

  private List<CheckerAnswer> finish(CheckerProcess process, int count, Progress progress) {
    progress.onCancel(process::kill);
    try {
      progress.poll();
      process.endInput();
      List<CheckerAnswer> answers = CheckerAnswer.of(process, process.rehearsals() + count);
      progress.poll();
      return answers.subList(process.rehearsals(), answers.size());
    } catch (IOException | ExecutionException | InterruptedException e) {
      progress.poll();
      throw unconfirmed("its answer cannot be read: " + e.getMessage());
    } finally {
      progress.onCancel(null);
      end(process);
    }
  }

  private synchronized void end(@Nullable CheckerProcess process) {
    if (process != null) {
      process.kill();
      running = process.equals(running) ? null : running;
    }
  }
}
