package octopus.gen.trusted.translate.claim;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.lower.Lowered;
import org.jspecify.annotations.Nullable;

/** Pairs the value sets of two parsers: by name, except as {@code --map} says. */
final class SetRenaming {
  private final Lowered left;
  private final Lowered right;

  /** By the name on the left, the name on the right. */
  private final Map<String, String> renamed = new LinkedHashMap<>();

  SetRenaming(Lowered left, Lowered right) {
    this.left = left;
    this.right = right;
  }

  /** Takes a map between two sets, or two instances that hold sets. False if it is no such map. */
  boolean add(Rename rename) {
    String to = rename.right();
    String old = resolved(rename.left(), left);
    if (old == null) {
      return false;
    }
    String renewed = resolved(to, right);
    boolean pairs = false;
    for (String name : left.valueSets().keySet()) {
      String partner = isWithin(name, old) ? renewed + name.substring(old.length()) : null;
      if (renewed != null && partner != null && right.valueSets().containsKey(partner)) {
        boolean taken = renamed.containsKey(name) || renamed.containsValue(partner);
        if (taken && !partner.equals(renamed.get(name))) {
          throw new Refusal(
              rename.position(),
              "two maps disagree on the value set '" + name + "' or '" + partner + "'");
        }
        renamed.put(name, partner);
        pairs = true;
      }
    }
    if (!pairs) {
      throw new Refusal(
          rename.position(),
          "the right parser has no value set '" + to + "'",
          right.valueSets().isEmpty()
              ? "it uses none"
              : "it uses " + String.join(", ", right.valueSets().keySet()));
    }
    return true;
  }

  /** The side's name, the top parser's or a dot may come first. */
  static @Nullable String resolved(String written, Lowered parser) {
    String path = written.strip();
    Automaton automaton = parser.automaton();
    for (String start : List.of("", ".", automaton.side() + ".", automaton.parser() + ".")) {
      for (String name : parser.valueSets().keySet()) {
        if (path.startsWith(start) && isWithin(name, path.substring(start.length()))) {
          return path.substring(start.length());
        }
      }
    }
    return null;
  }

  private static boolean isWithin(String name, String path) {
    return name.equals(path) || name.startsWith(path + ".");
  }

  /** By the name of each set on the right that has a partner, the name of that. */
  Map<String, String> partners() {
    Map<String, String> partners = new HashMap<>();
    for (Map.Entry<String, String> pair : renamed.entrySet()) {
      partners.put(pair.getValue(), pair.getKey());
    }
    for (String name : left.valueSets().keySet()) {
      if (!renamed.containsKey(name) && right.valueSets().containsKey(name)) {
        partners.putIfAbsent(name, name);
      }
    }
    return partners;
  }
}
