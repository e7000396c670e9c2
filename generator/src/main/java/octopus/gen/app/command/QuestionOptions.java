package octopus.gen.app.command;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.translate.claim.ClaimOption;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** All that makes a claim. */
final class QuestionOptions extends LevelOption {
  @Mixin private final PairingOptions pairing = new PairingOptions();
  @Mixin private final AllowOption allowing = new AllowOption();

  @Option(
      names = "--require",
      paramLabel = "EXPR",
      description =
          "What must hold when both accept: a P4 expression over both sides' outputs, or @FILE.")
  private List<String> require = new ArrayList<>();

  @Option(
      names = "--except",
      paramLabel = "EXPR",
      description = "When they may disagree; it may also use left.accepted and right.accepted.")
  private List<String> except = new ArrayList<>();

  @Option(
      names = "--deparsers",
      description = "Also compare the deparsers: they must emit the same bits.")
  private boolean deparsers;

  @Override
  List<Claim.Option> options(ReadingOptions reading) {
    List<Claim.Option> options = super.options(reading);
    options.addAll(pairing.options());
    options.addAll(allowing.options());
    require.forEach(value -> options.add(ClaimOption.REQUIRE.with(value)));
    except.forEach(value -> options.add(ClaimOption.EXCEPT.with(value)));
    options.add(ClaimOption.DEPARSERS.with(deparsers));
    return options;
  }
}
