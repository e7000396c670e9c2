package octopus.check.tool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import octopus.check.kernel.JsonSchema;
import octopus.check.kernel.Undecided;
import octopus.check.tool.Report.Status;
import picocli.CommandLine;

/** {@code octopus-check}. */
public final class Main {
  /** Terms can be a million deep. Only the pages that are touched take memory. */
  private static final long STACK_BYTES = 1L << 30;

  /** Stands for no timeout. It is over twenty days, and fits each platform's solver options. */
  private static final long MAX_MILLIS = Integer.MAX_VALUE;

  /** How long past the timeout the solver has to stop by itself. */
  private static final long GRACE_MILLIS = 200;

  /** After this long a check says where it is. */
  private static final long PATIENCE_MILLIS = 10_000;

  /** All use of cvc5 is on this one thread, which the main thread gives up on at the timeout. */
  private static final ExecutorService WORKER = Executors.newSingleThreadExecutor(Main::daemon);

  private final Options options;
  private final PrintStream err;
  private final long started = System.nanoTime();

  private Main(Options options, PrintStream err) {
    this.options = options;
    this.err = err;
  }

  public static void main(String[] args) {
    // System.out would keep to itself that a write has failed.
    OutputStream bytes = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));
    PrintStream out = new PrintStream(bytes, false, UTF_8);
    PrintStream err = new PrintStream(System.err, true, UTF_8);
    try {
      // The schema loads while the options are read. If that fails, it fails again where it counts.
      WORKER.execute(new FutureTask<>(() -> JsonSchema.named("certificate-1")));
      Launcher.whenOrphaned(() -> exit(Status.UNDECIDED.exitCode));
      exit(run(args, System.in, out, err));
    } catch (RuntimeException | Error e) {
      // Left to the JVM this would exit with 1, which means that the certificate is not valid.
      new Report(Status.UNDECIDED, explain(e)).printText(out, err);
      exit(Status.UNDECIDED.exitCode);
    }
  }

  private static void exit(int status) {
    System.exit(Launcher.exitCode(status));
  }

  /** Gives the exit status. */
  static int run(String[] args, InputStream in, PrintStream out, PrintStream err) {
    int status = answer(args, in, out, err);
    if (out.checkError()) {
      new Report(Status.UNDECIDED, "standard output cannot be written").printText(out, err);
      return Status.UNDECIDED.exitCode;
    }
    return status;
  }

  private static int answer(String[] args, InputStream in, PrintStream out, PrintStream err) {
    // Read from the words, so that a usage error is JSON too.
    boolean json = List.of(args).contains("--json") || List.of(args).contains("--batch");
    CommandLine command = Options.command();
    Report report;
    try {
      // Any other line checks something, whatever picocli would make of it.
      if (args.length == 1 && List.of("-h", "--help", "-V", "--version").contains(args[0])) {
        out.print(args[0].contains("h") ? command.getUsageMessage() : version());
        return 0;
      }
      Main main = new Main(Options.of(command.parseArgs(args)), err);
      if (main.options.batch()) {
        return main.batch(in, out).exitCode;
      }
      report = main.audit(in);
    } catch (CommandLine.ParameterException e) {
      report = new Report(Status.ERROR, e.getMessage() + " (see octopus-check --help)");
    }
    if (json) {
      report.printJson(out);
    } else {
      report.printText(out, err);
    }
    return report.status.exitCode;
  }

  /** Gives the status of the first certificate that is not valid. There must be one or more. */
  private Status batch(InputStream in, PrintStream out) {
    Status all = null;
    while (true) {
      Report report;
      boolean last = true;
      try {
        Optional<InputStream> next = inTime(WORKER.submit(() -> Batch.next(in)));
        if (next.isEmpty() && all != null) {
          return all;
        }
        report =
            next.map(this::audit).orElse(new Report(Status.ERROR, "standard input: it is empty"));
        last = next.isEmpty() || report.status == Status.UNDECIDED;
      } catch (ExecutionException | TimeoutException | InterruptedException e) {
        report =
            e.getCause() instanceof IOException broken
                ? new Report(Status.ERROR, "standard input: " + broken.getMessage())
                : undecided(e, "reading standard input");
      }
      report.printJson(out);
      all = all == null || all == Status.VALID ? report.status : all;
      if (last || out.checkError()) {
        return all;
      }
    }
  }

  private Report audit(InputStream in) {
    // cvc5 has a clock of its own. It gets a little longer, so that ours has run out when it stops.
    Audit audit = new Audit(options, () -> millisLeft() + GRACE_MILLIS / 2);
    Future<Report> report = WORKER.submit(() -> audit.run(in));
    try {
      try {
        return audit.end(report.get(Math.min(PATIENCE_MILLIS, millisLeft()), MILLISECONDS));
      } catch (TimeoutException e) {
        if (millisLeft() > 0) {
          err.println("warning: after ten seconds, still " + Text.escape(audit.progress));
        }
        return audit.end(inTime(report));
      }
    } catch (ExecutionException | TimeoutException | InterruptedException e) {
      return audit.end(undecided(e, audit.progress));
    }
  }

  private <T> T inTime(Future<T> work)
      throws ExecutionException, TimeoutException, InterruptedException {
    return work.get(millisLeft() + GRACE_MILLIS, MILLISECONDS);
  }

  private long millisLeft() {
    long limit = Math.min((long) (options.timeout() * 1000), MAX_MILLIS);
    return limit - (System.nanoTime() - started) / 1_000_000;
  }

  private Report undecided(Exception e, String progress) {
    String cause =
        millisLeft() <= 0 ? "timed out" : explain(Objects.requireNonNullElse(e.getCause(), e));
    return new Report(Status.UNDECIDED, cause + " while " + progress);
  }

  private static String explain(Throwable cause) {
    if (cause instanceof Undecided) {
      return String.valueOf(cause.getMessage());
    }
    if (cause instanceof OutOfMemoryError) {
      return "out of memory";
    }
    return (cause instanceof LinkageError ? "a library did not load (" : "internal error (")
        + cause
        + ")";
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(null, work, "octopus-check", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  private static String version() {
    String version = Main.class.getPackage().getImplementationVersion();
    return "octopus-check "
        + Objects.requireNonNullElse(version, "(not packaged)")
        + ", for certificate format 1 and format 2\n";
  }
}
