package octopus.gen.trusted.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.read.source.Text;
import octopus.gen.trusted.read.source.UserPath;
import octopus.gen.trusted.translate.claim.ClaimOptions;
import octopus.gen.trusted.translate.claim.Level;

/**
 * What is asked about two programs, in the user's own words.
 *
 * @param map each {@code LEFT=RIGHT}
 * @param require each an expression or {@code @FILE}, and likewise for except and assume
 * @param semantics what holds for both sides, so with no target
 */
public record Question(
    Level compare,
    List<String> map,
    List<String> ignore,
    List<String> require,
    List<String> except,
    List<String> assume,
    Semantics semantics) {

  /** Whether the same packets are accepted, and nothing more. */
  public static final Question ACCEPTANCE = of(Level.ACCEPTANCE);

  /** The question with no option but its level. */
  public static Question of(Level compare) {
    return new Question(
        compare, List.of(), List.of(), List.of(), List.of(), List.of(), Semantics.PORTABLE);
  }

  /** The files that formulas are read from, if relative paths start from {@code folder}. */
  public List<Path> files(Path folder) {
    List<Path> files = new ArrayList<>();
    for (List<String> values : List.of(require, except, assume)) {
      for (String value : values) {
        if (value.startsWith("@")) {
          files.add(file(folder, value));
        }
      }
    }
    return files;
  }

  /** The same question with each {@code @FILE} read, or a refusal. */
  public ClaimOptions read(Path folder) {
    return new ClaimOptions(
        compare,
        map,
        ignore,
        formulas(folder, "--require", require),
        formulas(folder, "--except", except),
        formulas(folder, "--assume", assume),
        semantics,
        semantics);
  }

  private static List<ClaimOptions.Formula> formulas(
      Path folder, String option, List<String> values) {
    List<ClaimOptions.Formula> formulas = new ArrayList<>();
    for (String value : values) {
      if (value.startsWith("@")) {
        Path file = file(folder, value);
        formulas.add(new ClaimOptions.Formula(file.toString(), Text.read(file).stripTrailing()));
      } else {
        formulas.add(new ClaimOptions.Formula(option, value));
      }
    }
    return formulas;
  }

  private static Path file(Path folder, String value) {
    return folder.resolve(UserPath.of(value.substring(1)));
  }
}
