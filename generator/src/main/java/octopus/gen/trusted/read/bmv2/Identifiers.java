package octopus.gen.trusted.read.bmv2;

import java.util.HashMap;
import java.util.Map;

/** Gives out names that P4 could have, each once. */
final class Identifiers {
  private final Map<String, Integer> taken = new HashMap<>();

  Identifiers(String... reserved) {
    for (String name : reserved) {
      taken.put(name, 1);
    }
  }

  /** The text with all that cannot be in an identifier replaced. */
  static String of(String text) {
    char[] name = text.isEmpty() ? new char[] {'_'} : text.toCharArray();
    for (int i = 0; i < name.length; i++) {
      name[i] = name[i] < 128 && Character.isLetterOrDigit(name[i]) ? name[i] : '_';
    }
    return new String(name);
  }

  String fresh(String wanted) {
    String stem = of(wanted);
    String name = stem;
    for (Integer uses = taken.get(stem); uses != null && taken.containsKey(name); uses++) {
      name = stem + "_" + uses;
      taken.put(stem, uses + 1);
    }
    taken.put(name, 1);
    return name;
  }
}
