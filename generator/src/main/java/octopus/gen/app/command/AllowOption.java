package octopus.gen.app.command;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.translate.claim.ClaimOption;
import picocli.CommandLine.Option;

/** The rules that excuse differences. */
final class AllowOption {
  @Option(
      names = "--allow",
      paramLabel = "RULE",
      description = "What may differ, and for which packets; or @FILE, a file of such rules.")
  private List<String> allow = new ArrayList<>();

  List<Claim.Option> options() {
    return allow.stream().map(ClaimOption.ALLOW::with).toList();
  }
}
