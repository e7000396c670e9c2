package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.port.Port;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the parts of two parsers' parameters: parameters by position and fields by name, except as
 * {@code --map} says.
 */
public final class Renaming {

  private final List<Mapping> rules = new ArrayList<>();
  private final Lowered right;
  private final SetRenaming valueSets;

  private record Mapping(Rename rename, PathPattern from, PathPattern to) {
    Refusal refusal(String cause) {
      return new Refusal(rename.position(), "'" + rename.text() + "' " + cause);
    }
  }

  /** Two parts that correspond, or one that only its own side has. */
  public record Match<P extends Port>(@Nullable P left, @Nullable P right, boolean renamed) {}

  public Renaming(List<Rename> renames, Lowered left, Lowered right) {
    this.right = right;
    this.valueSets = new SetRenaming(left, right);
    for (Rename rename : renames) {
      if (part(rename.left(), left) == null && valueSets.add(rename)) {
        continue;
      }
      Mapping rule =
          new Mapping(rename, end(rename, rename.left(), left), end(rename, rename.right(), right));
      if (rule.from().wildcards() != rule.to().wildcards()) {
        throw rule.refusal("needs as many [*] on one side as on the other");
      }
      for (Mapping other : rules) {
        if (other.from().equals(rule.from()) && !other.to().equals(rule.to())) {
          throw other.refusal("and '" + rename.text() + "' disagree");
        }
      }
      rules.add(rule);
    }
  }

  /** Whether each side has what a rename calls it by. */
  static boolean canPair(Rename rename, Lowered left, Lowered right) {
    return part(rename.left(), left) == null
        ? SetRenaming.resolved(rename.left(), left) != null
            && SetRenaming.resolved(rename.right(), right) != null
        : part(rename.right(), right) != null;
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

  private static PathPattern end(Rename rename, String path, Lowered parser) {
    PathPattern pattern = part(path, parser);
    if (pattern == null) {
      throw new Refusal(
          rename.position(),
          "the " + parser.automaton().side() + " parser has no '" + path.strip() + "'");
    }
    return pattern;
  }

  /** In the left side's order, and then what only the right side has. */
  public <P extends Port> List<Match<P>> match(List<P> lefts, List<P> rights) {
    Map<String, P> unmatched = new LinkedHashMap<>();
    for (P port : rights) {
      unmatched.put(key(port, port.parameter(), port.path()), port);
    }
    // What is renamed has the first claim, so that a new field can take over an old name.
    Set<String> claimed = new HashSet<>();
    List<@Nullable P> partners = new ArrayList<>();
    Set<Integer> renamed = new HashSet<>();
    for (P port : lefts) {
      Mapping rule = ruleFor(port);
      P partner = null;
      if (rule != null) {
        String path = rule.to().filled(Objects.requireNonNull(rule.from().match(port)));
        String key = key(port, rule.to().parameter(), path);
        if (!claimed.add(key)) {
          String name = right.parameters().get(rule.to().parameter()) + path;
          throw new Refusal(
              rule.rename().position(), "two things on the left are mapped to '" + name + "'");
        }
        partner = unmatched.remove(key);
        renamed.add(partners.size());
      }
      partners.add(partner);
    }
    List<Match<P>> matches = new ArrayList<>();
    for (int i = 0; i < lefts.size(); i++) {
      P port = lefts.get(i);
      boolean mapped = !rules.isEmpty() && renamed.contains(i);
      P partner =
          mapped ? partners.get(i) : unmatched.remove(key(port, port.parameter(), port.path()));
      matches.add(new Match<>(port, partner, mapped));
    }
    for (P port : unmatched.values()) {
      matches.add(new Match<>(null, port, false));
    }
    return matches;
  }

  /** Refuses a rule that pairs nothing, such as one from a header to a field. */
  void requireEffect(List<? extends Match<?>> matches) {
    for (Mapping rule : rules) {
      boolean pairs = false;
      for (Match<?> match : matches) {
        pairs |=
            match.left() != null
                && match.right() != null
                && rule.from().match(match.left()) != null;
      }
      if (!pairs) {
        throw rule.refusal("pairs nothing that can be compared");
      }
    }
  }

  /** The most specific rule that applies. */
  private @Nullable Mapping ruleFor(Port port) {
    Mapping best = null;
    for (Mapping rule : rules) {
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
