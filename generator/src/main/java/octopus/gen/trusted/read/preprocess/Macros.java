package octopus.gen.trusted.read.preprocess;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.read.preprocess.Token.Kind;
import org.jspecify.annotations.Nullable;

/** The macros that are defined now, and which of them are in the middle of being expanded. */
final class Macros {
  private final Map<String, Macro> definitions = new HashMap<>();
  private final Set<String> expanding = new HashSet<>();
  private final Set<String> tested = new HashSet<>();
  private int counter;

  /** As in cpp, a later definition replaces an earlier one. */
  void define(Macro macro) {
    definitions.put(macro.name(), macro);
  }

  void undefine(String name) {
    definitions.remove(name);
  }

  @Nullable Macro find(String name) {
    return definitions.get(name);
  }

  /** Notes that a condition of the program's own mentions these tokens. */
  void test(List<Token> condition) {
    for (Token token : condition) {
      tested.add(token.text());
    }
  }

  boolean wasTested(String name) {
    return tested.contains(name);
  }

  boolean isDefined(String name) {
    return definitions.containsKey(name)
        || name.equals("__LINE__")
        || name.equals("__FILE__")
        || name.equals("__COUNTER__");
  }

  /** What a predefined macro stands for; any other word stands for itself. */
  Token predefined(Token word) {
    return switch (word.text()) {
      case "__LINE__" -> replace(word, Kind.NUMBER, Integer.toString(word.position().line()));
      case "__COUNTER__" -> replace(word, Kind.NUMBER, Integer.toString(counter++));
      case "__FILE__" -> replace(word, Kind.STRING, '"' + baseName(word.position().file()) + '"');
      default -> word;
    };
  }

  boolean isExpanding(String name) {
    return expanding.contains(name);
  }

  void enter(String name) {
    expanding.add(name);
  }

  void leave(String name) {
    expanding.remove(name);
  }

  /** The folder is left out so that a program means the same wherever it lies. */
  static String baseName(String file) {
    return file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
  }

  private static Token replace(Token word, Kind kind, String text) {
    return new Token(kind, text, word.position(), word.gap());
  }
}
