package octopus.gen.app.command;

import java.time.Duration;
import octopus.gen.app.session.Reply;
import octopus.gen.app.session.Session;
import octopus.gen.app.session.Status;
import octopus.gen.app.session.Version;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What all commands share: the look of their help, and the options for the run. */
@Command(
    sortOptions = false,
    addMethodSubcommands = false,
    usageHelpWidth = 100,
    descriptionHeading = "%n",
    parameterListHeading = "%n",
    commandListHeading = "%nOther commands, each with its own --help:%n",
    exitCodeListHeading = "%nExit status:%n",
    footerHeading = "%nExamples:%n")
public abstract class BaseCommand {
  static final String PROGRAM = "P4_16 source, p4c's IR, BMv2 JSON, or git:REVISION:PATH.";

  @Mixin final RunOptions running = new RunOptions();

  @Spec
  @SuppressWarnings("NullAway.Init") // Picocli sets it.
  private CommandSpec spec;

  record VersionJson(String version) {}

  /** Does what the parsed arguments ask, and stages the files. */
  public final Reply execute(Session session) {
    session.console().useJson(running.json);
    if (running.help) {
      return Reply.ofText(spec.commandLine().getUsageMessage(Ansi.OFF));
    }
    if (running.version) {
      Reply reply = new Reply(Status.OK);
      reply.line("octopus-gen " + Version.current() + ", for " + Version.FORMATS);
      reply.fields(new VersionJson(Version.current()));
      return reply;
    }
    Duration timeout = timesEachComparison() ? null : running.timeout;
    return session.steps().whole(() -> run(session), timeout);
  }

  public final boolean showsTime() {
    return running.time;
  }

  /** Does the work, on a thread of its own, and stages its files in the session. */
  abstract Reply run(Session session);

  /** Whether it applies {@code --timeout} itself, to each of many comparisons. */
  boolean timesEachComparison() {
    return false;
  }

  /** A refusal of the command line as a whole. */
  final Refusal misuse(String cause) {
    return misuse(cause, null);
  }

  final Refusal misuse(String cause, @Nullable String advice) {
    String help = "see '" + spec.qualifiedName() + " --help'";
    Position position = Position.of(Commands.TOOL);
    return advice == null
        ? new Refusal(position, cause, help)
        : new Refusal(position, cause, advice, help);
  }
}
