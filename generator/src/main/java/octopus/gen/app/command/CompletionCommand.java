package octopus.gen.app.command;

import octopus.gen.app.session.Reply;
import octopus.gen.app.session.Session;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    customSynopsis = "octopus-gen completion",
    description = "Prints a completion script for bash and zsh.",
    footer = "  source <(octopus-gen completion)")
final class CompletionCommand extends BaseCommand {
  @Override
  Reply run(Session session) {
    return Reply.ofText(AutoComplete.bash(Commands.TOOL, Commands.all()));
  }
}
