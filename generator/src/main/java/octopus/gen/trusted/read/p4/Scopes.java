package octopus.gen.trusted.read.p4;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which names are types at this point of the text. Only that tells the cast {@code (a) - 1} from a
 * subtraction, and the call {@code f<a>(b)} from two comparisons.
 */
final class Scopes {
  enum Meaning {
    TYPE,
    VALUE,
    UNDECLARED
  }

  /** The top level comes first. */
  private final List<Map<String, Meaning>> scopes = new ArrayList<>();

  Scopes() {
    scopes.add(new HashMap<>());
  }

  /** The same scopes, within which others can be entered and left without changing this. */
  Scopes copy() {
    Scopes copy = new Scopes();
    copy.scopes.clear();
    copy.scopes.addAll(scopes);
    return copy;
  }

  void enter() {
    scopes.add(new HashMap<>());
  }

  void leave() {
    scopes.remove(scopes.size() - 1);
  }

  void declare(String name, Meaning meaning) {
    scopes.get(scopes.size() - 1).put(name, meaning);
  }

  Meaning meaning(String name, boolean global) {
    for (int i = global ? 0 : scopes.size() - 1; i >= 0; i--) {
      Meaning meaning = scopes.get(i).get(name);
      if (meaning != null) {
        return meaning;
      }
    }
    return Meaning.UNDECLARED;
  }
}
