package octopus.gen.app.command;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.translate.claim.ClaimOption;
import picocli.CommandLine.Option;

/** All that makes a claim. */
final class QuestionOptions extends LevelOption {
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

  @Option(
      names = "--require",
      paramLabel = "EXPR",
      description =
          "What must hold when both accept: a P4 expression over both sides' outputs, or @FILE.")
  List<String> require = new ArrayList<>();

  @Option(
      names = "--except",
      paramLabel = "EXPR",
      description = "When they may disagree; it may also use left.accepted and right.accepted.")
  List<String> except = new ArrayList<>();

  @Option(names = "--assume", paramLabel = "EXPR", description = "What is assumed of the inputs.")
  List<String> assume = new ArrayList<>();

  @Option(
      names = "--allow",
      paramLabel = "RULE",
      description = "What may differ, and for which packets; or @FILE, a file of such rules.")
  private List<String> allow = new ArrayList<>();

  @Option(
      names = "--deparsers",
      description = "Also compare the deparsers: they must emit the same bits.")
  private boolean deparsers;

  @Override
  List<Claim.Option> options(ReadingOptions reading) {
    List<Claim.Option> options = super.options(reading);
    map.forEach(value -> options.add(ClaimOption.MAP.with(value)));
    ignore.forEach(value -> options.add(ClaimOption.IGNORE.with(value)));
    require.forEach(value -> options.add(ClaimOption.REQUIRE.with(value)));
    except.forEach(value -> options.add(ClaimOption.EXCEPT.with(value)));
    assume.forEach(value -> options.add(ClaimOption.ASSUME.with(value)));
    allow.forEach(value -> options.add(ClaimOption.ALLOW.with(value)));
    options.add(ClaimOption.DEPARSERS.with(deparsers));
    return options;
  }
}
