package octopus.gen.app;

import picocli.AutoComplete;
import picocli.CommandLine.Model.CommandSpec;

/** {@code octopus-gen completion}. */
final class CompletionCommand implements Command {
  @Override
  public String name() {
    return "completion";
  }

  @Override
  public CommandSpec spec() {
    return new Usage(name(), "Prints a completion script for bash and zsh.")
        .synopsis("octopus-gen completion")
        .examples("source <(octopus-gen completion)")
        .build();
  }

  @Override
  public Reply run(Arguments arguments, Session session) {
    return Reply.ofText(AutoComplete.bash("octopus-gen", Commands.all()));
  }
}
