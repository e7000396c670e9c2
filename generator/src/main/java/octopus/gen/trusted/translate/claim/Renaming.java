package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.port.Port;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the parts of two parsers' parameters: parameters by position and fields by name, except as
 * {@code --map} says.
 */
final class Renaming {
  static final Position OPTION = Position.of("--map");

  private final List<Rule> rules = new ArrayList<>();
  private final Lowered right;
  private final SetRenaming valueSets;

  private record Rule(String text, PathPattern from, PathPattern to) {}

  /** Two parts that correspond, or one that only its own side has. */
  record Match<P extends Port>(@Nullable P left, @Nullable P right) {}

  Renaming(List<String> maps, Lowered left, Lowered right) {
    this.right = right;
    this.valueSets = new SetRenaming(left, right);
    for (String text : maps) {
      int equals = text.indexOf('=');
      if (equals < 0) {
        throw new Refusal(OPTION, "'" + text + "' is not of the form LEFT=RIGHT");
      }
      String from = text.substring(0, equals);
      String to = text.substring(equals + 1);
      if (part(from, left) == null && valueSets.add(from, to)) {
        continue;
      }
      Rule rule = new Rule(text, end(from, left), end(to, right));
      if (rule.from().wildcards() != rule.to().wildcards()) {
        throw new Refusal(OPTION, "'" + text + "' needs as many [*] on one side as on the other");
      }
      for (Rule other : rules) {
        if (other.from().equals(rule.from()) && !other.to().equals(rule.to())) {
          throw new Refusal(OPTION, "'" + other.text() + "' and '" + text + "' disagree");
        }
      }
      rules.add(rule);
    }
  }

  /** By the name of each value set on the right that has a partner, the name of that. */
  Map<String, String> valueSets() {
    return valueSets.partners();
  }

  private static @Nullable PathPattern part(String path, Lowered parser) {
    PathPattern pattern = PathPattern.of(path, parser);
    return pattern != null
            && (pattern.matchesAny(parser.outputs()) || pattern.matchesAny(parser.inputs()))
        ? pattern
        : null;
  }

  private static PathPattern end(String path, Lowered parser) {
    PathPattern pattern = part(path, parser);
    if (pattern == null) {
      throw new Refusal(
          OPTION, "the " + parser.automaton().side() + " parser has no '" + path.strip() + "'");
    }
    return pattern;
  }

  /** In the left side's order, and then what only the right side has. */
  <P extends Port> List<Match<P>> match(List<P> lefts, List<P> rights) {
    Map<String, P> unmatched = new LinkedHashMap<>();
    for (P port : rights) {
      unmatched.put(key(port, port.parameter(), port.path()), port);
    }
    // What is renamed has the first claim, so that a new field can take over an old name.
    Set<String> claimed = new HashSet<>();
    List<@Nullable P> partners = new ArrayList<>();
    Set<Integer> renamed = new HashSet<>();
    for (P port : lefts) {
      Rule rule = ruleFor(port);
      P partner = null;
      if (rule != null) {
        String path = rule.to().filled(Objects.requireNonNull(rule.from().match(port)));
        String key = key(port, rule.to().parameter(), path);
        if (!claimed.add(key)) {
          String name = right.parameters().get(rule.to().parameter()) + path;
          throw new Refusal(OPTION, "two things on the left are mapped to '" + name + "'");
        }
        partner = unmatched.remove(key);
        renamed.add(partners.size());
      }
      partners.add(partner);
    }
    List<Match<P>> matches = new ArrayList<>();
    for (int i = 0; i < lefts.size(); i++) {
      P port = lefts.get(i);
      P partner =
          !rules.isEmpty() && renamed.contains(i)
              ? partners.get(i)
              : unmatched.remove(key(port, port.parameter(), port.path()));
      matches.add(new Match<>(port, partner));
    }
    for (P port : unmatched.values()) {
      matches.add(new Match<>(null, port));
    }
    return matches;
  }

  /** Refuses a rule that pairs nothing, such as one from a header to a field. */
  void requireEffect(List<? extends Match<?>> matches) {
    for (Rule rule : rules) {
      boolean pairs = false;
      for (Match<?> match : matches) {
        pairs |=
            match.left() != null
                && match.right() != null
                && rule.from().match(match.left()) != null;
      }
      if (!pairs) {
        throw new Refusal(OPTION, "'" + rule.text() + "' pairs nothing that can be compared");
      }
    }
  }

  /** The most specific rule that applies. */
  private @Nullable Rule ruleFor(Port port) {
    Rule best = null;
    for (Rule rule : rules) {
      if (rule.from().match(port) != null
          && (best == null || rule.from().depth() > best.from().depth())) {
        best = rule;
      }
    }
    return best;
  }

  private static String key(Port like, int parameter, String path) {
    return (like instanceof Port.Header ? "header " : "") + parameter + path;
  }
}
