package octopus.gen.app.command;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.translate.claim.ClaimOption;
import picocli.CommandLine.Option;

/** How the outputs and the inputs of two programs are related. */
final class PairingOptions {
  @Option(
      names = "--map",
      paramLabel = "LEFT=RIGHT",
      description = "Match a header, field or value set that was renamed.")
  private List<String> map = new ArrayList<>();

  @Option(
      names = "--ignore",
      paramLabel = "PATH",
      description = "Leave a header or field out of the comparison.")
  private List<String> ignore = new ArrayList<>();

  @Option(names = "--assume", paramLabel = "EXPR", description = "What is assumed of the inputs.")
  private List<String> assume = new ArrayList<>();

  List<Claim.Option> options() {
    List<Claim.Option> options = new ArrayList<>();
    map.forEach(value -> options.add(ClaimOption.MAP.with(value)));
    ignore.forEach(value -> options.add(ClaimOption.IGNORE.with(value)));
    assume.forEach(value -> options.add(ClaimOption.ASSUME.with(value)));
    return options;
  }
}
