package octopus.gen.trusted.translate.deparser;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.Rule;

/**
 * One way in which emitted bits can be other than expected, as a rule spells it: {@code dropped
 * hdr.udp}, or {@code hdr.vlan after hdr.ipv4}.
 *
 * @param path a header or a field; in a rule, a pattern. Empty for skipped bits
 * @param other a second header for an order, and otherwise a state or nothing
 */
public record Deviation(Kind kind, String path, String other) {
  private static final String ANY_INDEX = "[*]";

  /** What happens to the header or the field. */
  public enum Kind {
    /** A path by itself stands for all that can happen to it. */
    ANYTHING("(?<path>[^ ]+)"),
    DROPPED("dropped (?<path>[^ ]+)"),
    ADDED("added (?<path>[^ ]+)"),
    CHANGED("changed (?<path>[^ ]+)"),
    REWRITTEN("rewritten (?<path>[^ ]+)"),
    OVERWRITTEN("overwritten (?<path>[^ ]+)( in (?<other>[^ ]+))?"),
    SKIPPED("skipped( in (?<other>[^ ]+))?"),
    AFTER("(?<path>[^ ]+) after (?<other>[^ ]+)"),
    BEFORE("(?<path>[^ ]+) before (?<other>[^ ]+)");

    private final String form;

    Kind(String form) {
      this.form = form;
    }

    public boolean isOrder() {
      return this == AFTER || this == BEFORE;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Deviation of(Kind kind, String path) {
    return new Deviation(kind, path, "");
  }

  /** What a rule names, or a refusal. */
  public static List<Deviation> of(Rule rule) {
    return rule.things().stream().map(thing -> read(thing, rule)).toList();
  }

  private static Deviation read(String thing, Rule rule) {
    boolean roundTrip = rule.kind() == Rule.Kind.ROUNDTRIP;
    List<Kind> kinds = new ArrayList<>(List.of(Kind.DROPPED, Kind.ADDED, Kind.AFTER, Kind.BEFORE));
    kinds.addAll(
        roundTrip
            ? List.of(Kind.REWRITTEN, Kind.OVERWRITTEN, Kind.SKIPPED)
            : List.of(Kind.CHANGED));
    kinds.add(Kind.ANYTHING);
    for (Kind kind : kinds) {
      Matcher parts = Pattern.compile(kind.form).matcher(thing.replaceAll("\\s+", " "));
      if (parts.matches()) {
        return new Deviation(kind, part(parts, "path"), part(parts, "other"));
      }
    }
    throw new Refusal(
        rule.position(),
        "a " + rule.kind() + " rule cannot name '" + thing + "'",
        "write a header or a field, 'dropped HEADER', 'added HEADER', 'HEADER after HEADER', 'HEADER before HEADER'"
            + (roundTrip
                ? ", 'rewritten FIELD', 'overwritten HEADER in STATE' or 'skipped in STATE'"
                : " or 'changed FIELD'"));
  }

  private static String part(Matcher parts, String name) {
    return parts.pattern().pattern().contains("<" + name + ">")
        ? Objects.requireNonNullElse(parts.group(name), "")
        : "";
  }

  /** The headers and fields that it names. */
  public List<String> paths() {
    return kind.isOrder() ? List.of(path, other) : path.isEmpty() ? List.of() : List.of(path);
  }

  /** The state that it names, or nothing. */
  public String state() {
    return kind.isOrder() ? "" : other;
  }

  /** Whether a rule that names this one excuses one of a round trip, which says all in full. */
  public boolean covers(Deviation found) {
    if (kind == Kind.ANYTHING) {
      return found.paths().stream().anyMatch(it -> names(path, it));
    } else if (kind.isOrder()) {
      boolean after = kind == Kind.AFTER;
      return found.kind == Kind.AFTER
          && names(after ? path : other, found.path)
          && names(after ? other : path, found.other);
    }
    return kind == found.kind
        && names(path, found.path)
        && (other.isEmpty() || other.equals(found.other));
  }

  /**
   * Whether a pattern, such as {@code hdr.vlan[*]}, stands for a path or for something around it.
   */
  public static boolean names(String pattern, String path) {
    int star = pattern.indexOf(ANY_INDEX);
    if (star < 0) {
      return (path + ".").startsWith(pattern + ".") || path.startsWith(pattern + "[");
    }
    return path.startsWith(pattern.substring(0, star + 1))
        && names(
            pattern.substring(star + ANY_INDEX.length()),
            path.substring(path.indexOf(']', star) + 1));
  }

  @Override
  public String toString() {
    if (kind.isOrder()) {
      return path + " " + kind + " " + other;
    }
    return ((kind == Kind.ANYTHING ? "" : kind + " ") + path).strip()
        + (other.isEmpty() ? "" : " in " + other);
  }
}
