package octopus.gen.app.command;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.translate.claim.Level;
import org.jspecify.annotations.Nullable;

/**
 * Reads the everyday command lines of a comparison without picocli, which takes two fifths of the
 * generator's time on a small pair: its annotations need proxy classes, and its class files are too
 * old for the class-data archive to hold them verified.
 *
 * <p>Any other option, any other way of writing one and every mistake is left to picocli, so the
 * annotations remain the definition. A test holds that the two agree.
 */
final class PlainLine {
  private final CompareCommand command = new CompareCommand();
  private final Set<String> given = new HashSet<>();

  private PlainLine() {}

  /** The comparison that picocli would make of the arguments, or null if it has to be asked. */
  static @Nullable CompareCommand parse(List<String> args) {
    PlainLine line = new PlainLine();
    List<String> programs = new ArrayList<>();
    for (Iterator<String> words = args.iterator(); words.hasNext(); ) {
      String word = words.next();
      if (isPlain(word)) {
        programs.add(word);
      } else if (!line.takeFlag(word) && !line.takeOption(word, words)) {
        return null;
      }
    }
    if (programs.size() != 2) {
      return null;
    }
    line.command.left = programs.get(0);
    line.command.right = programs.get(1);
    return line.command;
  }

  private boolean takeFlag(String name) {
    switch (name) {
      case "--check" -> command.check = true;
      case "--json" -> command.running.json = true;
      case "--time" -> command.running.time = true;
      default -> {
        return false;
      }
    }
    return given.add(name);
  }

  private boolean takeOption(String word, Iterator<String> rest) {
    if (word.length() > 2 && (word.startsWith("-I") || word.startsWith("-D"))) {
      return takeValue(word.substring(0, 2), word.substring(2));
    }
    return rest.hasNext() && takeValue(word, rest.next());
  }

  private boolean takeValue(String name, String value) {
    return isPlain(value)
        && switch (name) {
          case "-I" -> command.reading.includeFolders.add(value);
          case "-D" -> command.reading.defines.add(value);
          case "--require" -> command.asking.require.add(value);
          case "--except" -> command.asking.except.add(value);
          case "--assume" -> command.asking.assume.add(value);
          default -> given.add(name) && takeOnlyValue(name, value);
        };
  }

  private boolean takeOnlyValue(String name, String value) {
    try {
      switch (name) {
        case "-o" -> command.output = value;
        case "--parser" -> command.reading.parser = value;
        case "--compare" -> command.asking.level = Level.of(value);
        case "--target" -> command.reading.target = Commands.constant(Target.values(), value);
        case "--timeout" -> command.running.timeout = new RunOptions.Seconds().convert(value);
        default -> {
          return false;
        }
      }
      return true;
    } catch (RuntimeException wrongValue) {
      return false;
    }
  }

  /** Whether picocli takes the word as it stands, wherever it is. */
  private static boolean isPlain(String word) {
    return !word.isEmpty() && !word.startsWith("-") && !word.startsWith("=");
  }
}
