package octopus.gen.app.command;

import java.util.List;
import octopus.gen.trusted.compare.Question;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.translate.claim.Level;
import picocli.CommandLine.Option;

/** How much is compared. */
class LevelOption {
  @Option(
      names = "--compare",
      paramLabel = "LEVEL",
      description =
          "acceptance (the default); headers; outputs, which adds metadata; or all, which adds the"
              + " error and the outputs of rejected packets.")
  Level level = Level.ACCEPTANCE;

  Question question(Semantics semantics) {
    return new Question(level, List.of(), List.of(), List.of(), List.of(), List.of(), semantics);
  }
}
