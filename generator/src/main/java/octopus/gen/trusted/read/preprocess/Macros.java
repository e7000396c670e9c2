package octopus.gen.trusted.read.preprocess;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.read.preprocess.Token.Kind;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/** The macros that are defined now, and which of them are in the middle of being expanded. */
final class Macros {
  /** What cpp defines in spite of p4c's {@code -undef}, each as after {@code -D}. */
  static final List<String> OF_CPP = List.of("__ASSEMBLER__", "__STDC__", "__STDC_HOSTED__");

  /** The macros that cpp computes, as {@link #computed} does. */
  private static final Set<String> COMPUTED =
      Set.of(
          "__LINE__",
          "__COUNTER__",
          "__FILE__",
          "__FILE_NAME__",
          "__DATE__",
          "__TIME__",
          "__TIMESTAMP__",
          "__BASE_FILE__",
          "__INCLUDE_LEVEL__",
          "__has_include",
          "__has_include_next",
          "_Pragma");

  private final Map<String, Macro> definitions = new HashMap<>();
  private final Set<String> expanding = new HashSet<>();
  private final Set<String> tested = new LinkedHashSet<>();
  private final Map<String, Macro> everDefined = new HashMap<>();
  private final Map<String, Macro> given = new LinkedHashMap<>();
  private final Set<String> consulted = new HashSet<>();
  private final Map<String, Position> overridden = new HashMap<>();
  private int counter;

  /** Defines a macro of the user's command line. */
  void give(Macro macro) {
    definitions.put(macro.name(), macro);
    everDefined.put(macro.name(), macro);
    given.put(macro.name(), macro);
  }

  /** As in cpp, a later definition replaces an earlier one. */
  void define(Macro macro) {
    Macro users = given.get(macro.name());
    if (users != null && !users.isLike(macro)) {
      overridden.putIfAbsent(macro.name(), macro.position());
    }
    definitions.put(macro.name(), macro);
    everDefined.put(macro.name(), macro);
  }

  void undefine(Token name) {
    if (given.containsKey(name.text())) {
      overridden.putIfAbsent(name.text(), name.position());
    }
    definitions.remove(name.text());
  }

  @Nullable Macro find(String name) {
    Macro macro = definitions.get(name);
    if (macro != null && given.containsKey(name) && !overridden.containsKey(name)) {
      consulted.add(name);
    }
    return macro;
  }

  /** Notes that a condition of the program's own mentions these tokens. */
  void test(List<Token> condition) {
    for (Token token : condition) {
      if (token.isWord() && !token.is("defined")) {
        tested.add(token.text());
      }
    }
  }

  boolean wasTested(String name) {
    return tested.contains(name);
  }

  boolean isDefined(String name) {
    return find(name) != null || COMPUTED.contains(name);
  }

  MacroUse use() {
    Map<String, MacroUse.Definition> last = new HashMap<>();
    everDefined.forEach(
        (name, it) ->
            last.put(name, new MacroUse.Definition(it.position(), Token.join(it.body()))));
    return new MacroUse(
        List.copyOf(given.keySet()),
        Set.copyOf(consulted),
        Map.copyOf(overridden),
        tested.stream()
            .filter(name -> !last.containsKey(name) && !COMPUTED.contains(name))
            .toList(),
        last);
  }

  /**
   * What a computed macro stands for; any other word stands for itself. So that a program always
   * means the same, a file has no folder, and the time is what cpp prints when it has no clock.
   */
  Token computed(Token word) {
    if (!COMPUTED.contains(word.text())) {
      return word;
    }
    return switch (word.text()) {
      case "__LINE__" -> replace(word, Kind.NUMBER, Integer.toString(word.position().line()));
      case "__COUNTER__" -> replace(word, Kind.NUMBER, Integer.toString(counter++));
      case "__FILE__", "__FILE_NAME__" ->
          replace(word, Kind.STRING, '"' + baseName(word.position().file()) + '"');
      case "__DATE__" -> replace(word, Kind.STRING, "\"??? ?? ????\"");
      case "__TIME__" -> replace(word, Kind.STRING, "\"??:??:??\"");
      case "__TIMESTAMP__" -> replace(word, Kind.STRING, "\"??? ??? ?? ??:??:?? ????\"");
      default -> throw Refusal.unsupported(word.position(), word.text());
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

  static String baseName(String file) {
    return file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
  }

  private static Token replace(Token word, Kind kind, String text) {
    return new Token(kind, text, word.position(), word.gap());
  }
}
