package octopus.gen.app.command;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.model.target.Target;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How one side alone is read. */
final class SideOptions {
  private static final List<String> LETTERS =
      List.of("--left-I", "--left-D", "--right-I", "--right-D");

  @Option(
      names = {"--left-I", "--left-include"},
      paramLabel = "DIR",
      description = "-I for the left program only.")
  private List<String> leftIncludeFolders = new ArrayList<>();

  @Option(
      names = {"--left-D", "--left-define"},
      paramLabel = "NAME[=VALUE]",
      description = "-D for the left program only.")
  private List<String> leftDefines = new ArrayList<>();

  @Option(
      names = "--left-parser",
      paramLabel = "NAME",
      description = "--parser for the left program only.")
  private @Nullable String leftParser;

  @Option(
      names = "--left-target",
      paramLabel = "TARGET",
      description = "--target for the left program only.")
  private @Nullable Target leftTarget;

  @Option(
      names = {"--right-I", "--right-include"},
      paramLabel = "DIR",
      description = "-I for the right program only.")
  private List<String> rightIncludeFolders = new ArrayList<>();

  @Option(
      names = {"--right-D", "--right-define"},
      paramLabel = "NAME[=VALUE]",
      description = "-D for the right program only.")
  private List<String> rightDefines = new ArrayList<>();

  @Option(
      names = "--right-parser",
      paramLabel = "NAME",
      description = "--parser for the right program only.")
  private @Nullable String rightParser;

  @Option(
      names = "--right-target",
      paramLabel = "TARGET",
      description = "--target for the right program only.")
  private @Nullable Target rightTarget;

  Subject left(Subject both) {
    return both.overridden(leftIncludeFolders, leftDefines, leftParser, leftTarget);
  }

  Subject right(Subject both) {
    return both.overridden(rightIncludeFolders, rightDefines, rightParser, rightTarget);
  }

  /** Lets {@code --left-DNAME} be written like {@code -DNAME}, as picocli does only for letters. */
  static String[] detached(List<String> args) {
    List<String> words = new ArrayList<>();
    boolean options = true;
    for (String arg : args) {
      options &= !arg.equals("--");
      String word = arg;
      for (String name : LETTERS) {
        if (options && arg.startsWith(name) && !arg.equals(name) && !arg.startsWith(name + "=")) {
          word = name + "=" + arg.substring(name.length());
        }
      }
      words.add(word);
    }
    return words.toArray(new String[0]);
  }
}
