package octopus.gen.app;

import java.util.List;
import java.util.concurrent.CancellationException;
import octopus.gen.app.command.BaseCommand;
import octopus.gen.app.command.Commands;
import octopus.gen.app.output.Console;
import octopus.gen.app.session.Checker;
import octopus.gen.app.session.Reply;
import octopus.gen.app.session.Session;
import octopus.gen.app.session.Status;
import octopus.gen.app.session.Ticker;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;

/** {@code octopus-gen}. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Console console = Console.ofThisProcess();
    Session session = new Session(console, Checker.installed());
    // Whatever makes a background thread fail also reaches the work, which reports it.
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {});
    Thread interruption = new Thread(session::close);
    Runtime.getRuntime().addShutdownHook(interruption);
    int status = Status.UNDECIDED.exitCode();
    try {
      status = run(List.of(args), session);
    } finally {
      // Left to itself the JVM would answer an error with 1, which is a verdict.
      System.exit(status);
    }
  }

  /** Gives the exit status. */
  static int run(List<String> args, Session session) {
    if (Commands.wantChecker(args)) {
      // Before anything else, so that its JVM starts while this one works.
      session.checker().start();
    }
    Console console = session.console();
    // Bad usage is answered in JSON too.
    console.useJson(args.contains("--json"));
    boolean timed = false;
    Reply reply;
    Ticker ticker = Ticker.start(console, session.steps());
    try (session;
        ticker) {
      BaseCommand command = Commands.parse(args);
      timed = command.showsTime();
      reply = command.execute(session);
    } catch (Refusal e) {
      reply = Reply.refused(e);
    } catch (Stopped | CancellationException e) {
      reply = Reply.undecided(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      reply = Reply.undecided("memory ran out (phase: " + session.progress().describe() + ")");
    } catch (RuntimeException | Error e) {
      reply = Reply.undecided(internalError(e, session));
    }
    if (timed) {
      reply.time(session.steps().nanosecondsByPhase());
    }
    reply.print(console);
    String failure = console.flush();
    if (failure != null) {
      console.error("octopus-gen: undecided: cannot write to standard output: " + failure);
      return Status.UNDECIDED.exitCode();
    }
    return reply.status().exitCode();
  }

  private static String internalError(Throwable failure, Session session) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    StackTraceElement[] frames = cause.getStackTrace();
    String place =
        frames.length == 0
            ? ""
            : " in " + frames[0].getFileName() + ":" + frames[0].getLineNumber();
    return "internal error (phase: "
        + session.progress().describe()
        + "): "
        + cause
        + place
        + "; please report it, with the input";
  }
}
