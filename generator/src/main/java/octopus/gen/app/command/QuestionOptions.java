package octopus.gen.app.command;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.compare.Question;
import octopus.gen.trusted.model.target.Semantics;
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

  @Override
  Question question(Semantics semantics) {
    return new Question(level, map, ignore, require, except, assume, semantics);
  }
}
