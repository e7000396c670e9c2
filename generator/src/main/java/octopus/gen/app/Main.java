package octopus.gen.app;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import octopus.gen.app.compare.Version;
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
    Thread interruption = new Thread(session::interrupt);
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
    Command command = Commands.named(args);
    if (command instanceof CompareCommand && args.contains("--check")) {
      // Before anything else, so that its JVM starts while this one works.
      session.checker().start();
    }
    Console console = session.console();
    boolean json = args.contains("--json");
    boolean timed = false;
    Reply reply;
    try (session) {
      Arguments arguments = Arguments.parse(command, args);
      json = arguments.has("--json");
      timed = arguments.has("--time");
      reply = answer(command, arguments, session);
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
      reply.time(session.nanosecondsByPhase());
    }
    reply.print(console, json);
    String failure = console.flush();
    if (failure != null) {
      console.error("octopus-gen: undecided: cannot write to standard output: " + failure);
      return Status.UNDECIDED.exitCode();
    }
    return reply.status().exitCode();
  }

  private static Reply answer(Command command, Arguments arguments, Session session) {
    if (arguments.has("--help")) {
      return Reply.ofText(Commands.help(command));
    }
    if (arguments.has("--version")) {
      Reply reply = new Reply(Status.OK);
      reply.line("octopus-gen " + Version.current() + ", for certificate format 1");
      reply.fields(Map.of("version", Version.current()));
      return reply;
    }
    Duration timeout = command.timesEachComparison() ? null : arguments.timeout();
    Reply reply = session.work(() -> command.run(arguments, session), timeout);
    session.outputs().commit();
    return reply;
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
