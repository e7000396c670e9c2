package octopus.check.tool;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import octopus.check.kernel.Undecided;
import octopus.check.tool.Report.Status;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** {@code octopus-check}. */
public final class Main {
  /** Terms can be a million deep. Only the pages that are touched take memory. */
  private static final long STACK_BYTES = 1L << 30;

  /** Stands for no timeout. It is over twenty days, and fits each platform's solver options. */
  private static final long MAX_MILLIS = Integer.MAX_VALUE;

  /** How long past the timeout the solver has to stop by itself. */
  private static final long GRACE_MILLIS = 200;

  /** All use of cvc5 is on this one thread, which the main thread gives up on at the timeout. */
  private static final ExecutorService WORKER = Executors.newSingleThreadExecutor(Main::daemon);

  private final Options options;
  private final long started = System.nanoTime();

  /** Used by the worker alone. */
  private boolean warm;

  private Main(Options options) {
    this.options = options;
  }

  public static void main(String[] args) {
    PrintStream out = new PrintStream(new BufferedOutputStream(System.out), false, UTF_8);
    PrintStream err = new PrintStream(System.err, true, UTF_8);
    try {
      // If it fails, it fails again where it is needed. A thread of its own would take the
      // processors from the generator, and on two of them make the whole run longer.
      WORKER.execute(new FutureTask<>(WarmUp::read));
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
    // Read from the words, so that a usage error is JSON too.
    boolean json = List.of(args).contains("--json") || List.of(args).contains("--batch");
    CommandLine command = Options.command();
    Report report;
    try {
      ParseResult parsed = command.parseArgs(args);
      if (args.length == 1 && (parsed.isUsageHelpRequested() || parsed.isVersionHelpRequested())) {
        out.print(parsed.isUsageHelpRequested() ? command.getUsageMessage() : version());
        out.flush();
        return 0;
      }
      Main main = new Main(Options.of(parsed));
      if (main.options.batch()) {
        return main.batch(in, answer -> answer.printJson(out)).exitCode;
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
  private Status batch(InputStream in, Consumer<Report> answer) {
    Status all = null;
    while (true) {
      Report report;
      boolean last = true;
      try {
        Optional<InputStream> next = inTime(() -> Batch.next(in));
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
      answer.accept(report);
      all = all == null || all == Status.VALID ? report.status : all;
      if (last) {
        return all;
      }
    }
  }

  private Report audit(InputStream in) {
    // cvc5 has a clock of its own. It gets a little longer, so that ours has run out when it stops.
    Audit audit = new Audit(options, () -> millisLeft() + GRACE_MILLIS / 2);
    try {
      return inTime(() -> audit.run(in));
    } catch (ExecutionException | TimeoutException | InterruptedException e) {
      return undecided(e, audit.progress);
    }
  }

  private <T> T inTime(Callable<T> work)
      throws ExecutionException, TimeoutException, InterruptedException {
    Callable<T> warmed =
        () -> {
          if (!warm) {
            WarmUp.check();
            warm = true;
          }
          return work.call();
        };
    return WORKER.submit(warmed).get(millisLeft() + GRACE_MILLIS, TimeUnit.MILLISECONDS);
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
