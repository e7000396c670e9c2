package octopus.check.tool;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import octopus.check.read.CertificateSchema;
import octopus.check.solver.Undecided;
import octopus.check.tool.Report.Status;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** {@code octopus-check}. */
public final class Main {
  /** cvc5 recurses on the depth of a term. Only the pages that it touches take memory. */
  private static final long STACK_BYTES = 1L << 30;

  /** Stands for no timeout. It is over twenty days, and fits each platform's solver options. */
  private static final long MAX_MILLIS = Integer.MAX_VALUE;

  /** How long past the timeout the solver has to stop by itself. */
  private static final long GRACE_MILLIS = 200;

  private Main() {}

  public static void main(String[] args) {
    PrintStream out = new PrintStream(new BufferedOutputStream(System.out), false, UTF_8);
    PrintStream err = new PrintStream(System.err, true, UTF_8);
    int status;
    try {
      status = run(args, System.in, out, err);
    } catch (RuntimeException | Error e) {
      // Left to the JVM this would exit with 1, which means that the certificate is not valid.
      new Report(Status.UNDECIDED, explain(e)).printText(out, err);
      status = Status.UNDECIDED.exitCode;
    }
    out.flush();
    System.exit(status);
  }

  /** Gives the exit status. */
  static int run(String[] args, InputStream in, PrintStream out, PrintStream err) {
    CompletableFuture<CertificateSchema> schema =
        CompletableFuture.supplyAsync(CertificateSchema::new, Main::start);
    CommandLine command = Options.command();
    Report report;
    try {
      ParseResult parsed = command.parseArgs(args);
      if (args.length == 1 && (parsed.isUsageHelpRequested() || parsed.isVersionHelpRequested())) {
        out.print(parsed.isUsageHelpRequested() ? command.getUsageMessage() : version());
        return 0;
      }
      report = audit(Options.of(parsed), in, schema);
    } catch (CommandLine.ParameterException e) {
      report = new Report(Status.ERROR, e.getMessage() + " (see octopus-check --help)");
    }
    // Read from the words, so that a usage error is JSON too.
    if (List.of(args).contains("--json")) {
      report.printJson(out);
    } else {
      report.printText(out, err);
    }
    return report.status.exitCode;
  }

  private static Report audit(
      Options options, InputStream in, CompletableFuture<CertificateSchema> schema) {
    long started = System.nanoTime();
    long limit = Math.min((long) (options.timeout() * 1000), MAX_MILLIS);
    LongSupplier millisLeft = () -> limit - (System.nanoTime() - started) / 1_000_000;
    Audit audit = new Audit(options, in, schema, millisLeft);
    String cause;
    try {
      FutureTask<Report> task = new FutureTask<>(audit::run);
      start(task);
      return task.get(limit + GRACE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException | InterruptedException e) {
      cause = "timed out";
    } catch (ExecutionException e) {
      cause =
          millisLeft.getAsLong() <= 0
              ? "timed out"
              : explain(Objects.requireNonNullElse(e.getCause(), e));
    }
    return new Report(Status.UNDECIDED, cause + " while " + audit.progress());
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

  private static void start(Runnable work) {
    Thread thread = new Thread(null, work, "octopus-check", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
  }

  private static String version() {
    String version = Main.class.getPackage().getImplementationVersion();
    return "octopus-check "
        + Objects.requireNonNullElse(version, "(not packaged)")
        + ", for certificate format 1 and format 2\n";
  }
}
