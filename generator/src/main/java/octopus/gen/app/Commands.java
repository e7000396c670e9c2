package octopus.gen.app;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The table of commands. */
final class Commands {
  private Commands() {}

  /** The command that the first argument names, and otherwise the comparison. */
  static Command named(List<String> args) {
    for (Command command : subcommands()) {
      if (!args.isEmpty() && args.get(0).equals(command.name())) {
        return command;
      }
    }
    return new CompareCommand();
  }

  /** Every command's arguments. Only help and completion pay for building them all. */
  static CommandLine all() {
    CommandSpec top = new CompareCommand().spec();
    for (Command command : subcommands()) {
      top.addSubcommand(command.name(), command.spec());
    }
    return new CommandLine(top);
  }

  static String help(Command command) {
    CommandLine line = command.name().isEmpty() ? all() : new CommandLine(command.spec());
    return line.getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  private static List<Command> subcommands() {
    return List.of(
        new RunCommand(), new ClassifyCommand(), new ReleaseCommand(), new CompletionCommand());
  }
}
