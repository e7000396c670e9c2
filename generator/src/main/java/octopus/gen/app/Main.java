package octopus.gen.app;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import octopus.gen.app.command.BaseCommand;
import octopus.gen.app.command.Commands;
import octopus.gen.app.output.Console;
import octopus.gen.app.session.Checker;
import octopus.gen.app.session.Launcher;
import octopus.gen.app.session.Reply;
import octopus.gen.app.session.Session;
import octopus.gen.app.session.Status;
import octopus.gen.app.session.Ticker;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;

/**
 * {@code octopus-gen}. Every command ends here, in one order: streams are written, the reply is
 * printed, and only then do files take their places.
 */
public final class Main {
  private final Session session;
  private boolean timed;

  private Main(Session session) {
    this.session = session;
  }

  public static void main(String[] args) {
    Session session = new Session(Console.ofThisProcess(), Checker.installed());
    // Whatever makes a background thread fail also reaches the work, which reports it.
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {});
    Runtime.getRuntime().addShutdownHook(new Thread(() -> interrupt(session)));
    Status status = Status.UNDECIDED;
    try {
      Launcher.endWithParent();
      status = run(List.of(args), session);
    } finally {
      // Left to itself the JVM would answer an error with 1, which is a verdict. Unlike exit, halt
      // does not yield to a signal.
      Runtime.getRuntime().halt(Launcher.exitCode(status));
    }
  }

  /** A signal that comes after the files are in place is too late, and the run's status stands. */
  private static void interrupt(Session session) {
    session.close();
    while (session.outputs().arePublished()) {
      // The main thread is about to halt.
      LockSupport.park();
    }
  }

  static Status run(List<String> args, Session session) {
    try (session) {
      return new Main(session).answer(args);
    }
  }

  private Status answer(List<String> args) {
    try {
      Reply reply = execute(args);
      session.outputs().send();
      if (!print(reply)) {
        return Status.UNDECIDED;
      }
      session.outputs().publish();
      return reply.status();
    } catch (RuntimeException | Error e) {
      Reply reply = failure(e);
      return print(reply) ? reply.status() : Status.UNDECIDED;
    }
  }

  private Reply execute(List<String> args) {
    if (Commands.wantChecker(args)) {
      // Before anything else, so that its JVM starts while this one works.
      session.checker().start();
    }
    // Bad usage is answered in JSON too.
    session.console().useJson(args.contains("--json"));
    BaseCommand command = Commands.parse(args);
    timed = command.showsTime();
    try (Ticker unused = Ticker.start(session.console(), session.steps())) {
      return command.execute(session);
    }
  }

  /** False if standard output did not take it. */
  private boolean print(Reply reply) {
    Console console = session.console();
    if (timed) {
      reply.time(session.steps().nanosecondsByPhase());
    }
    reply.print(console);
    String failure = console.flush();
    if (failure != null) {
      console.error("octopus-gen: undecided: cannot write to standard output: " + failure);
    }
    return failure == null;
  }

  private Reply failure(Throwable failure) {
    if (failure instanceof Refusal refusal) {
      return Reply.refused(refusal);
    } else if (failure instanceof Stopped || failure instanceof CancellationException) {
      return Reply.undecided(String.valueOf(failure.getMessage()));
    }
    String phase = "(phase: " + session.steps().progress().describe() + ")";
    if (failure instanceof OutOfMemoryError) {
      return Reply.undecided("memory ran out " + phase);
    }
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    StackTraceElement[] frames = cause.getStackTrace();
    String place =
        frames.length == 0
            ? ""
            : " in " + frames[0].getFileName() + ":" + frames[0].getLineNumber();
    return Reply.undecided(
        "internal error " + phase + ": " + cause + place + "; please report it, with the input");
  }
}
