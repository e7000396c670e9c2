package octopus.gen.app.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.translate.claim.ClaimOption;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Question;
import picocli.CommandLine.Option;

/** How much is compared. */
class LevelOption {
  @Option(
      names = "--compare",
      paramLabel = "LEVEL",
      description =
          "all (the default); outputs, which leaves out the error and rejected packets; headers,"
              + " which also leaves out metadata; or acceptance, which compares no output.")
  Level level = Level.ALL;

  /** The options that make the claim, with those that say what the programs mean. */
  List<Claim.Option> options(ReadingOptions reading) {
    List<Claim.Option> options = new ArrayList<>(reading.options());
    options.add(ClaimOption.COMPARE.with(level));
    return options;
  }

  /** The question that they ask, with each file read. */
  final Question question(ReadingOptions reading) {
    return Question.of(options(reading), Path.of(""));
  }
}
