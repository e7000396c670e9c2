package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.port.Port;

/**
 * The fields that have no partner. Between two sources such a field is one that a side lacks. A
 * build's names are worked out, though, so there one that a parser writes may be one that they
 * failed to pair, and the claim must not do without it unless the user says so.
 */
final class UnpairedFields {
  private static final int MOST_SHOWN = 8;

  private final boolean leftIsBuild;
  private final boolean rightIsBuild;
  private final Paths all = new Paths();
  private final Paths written = new Paths();
  private boolean metadata;

  /** Some paths on each side. */
  private static final class Paths {
    final List<String> left = new ArrayList<>();
    final List<String> right = new ArrayList<>();

    List<String> of(Side side) {
      return side == Side.LEFT ? left : right;
    }

    /** A refusal that lists them, and then gives some advice. */
    Refusal refusal(String cause, String... advice) {
      List<String> notes = new ArrayList<>();
      for (Side side : Side.values()) {
        List<String> paths = of(side);
        if (!paths.isEmpty()) {
          int shown = Math.min(paths.size(), MOST_SHOWN);
          String rest = shown < paths.size() ? " and " + (paths.size() - shown) + " more" : "";
          notes.add(
              "only on the " + side + ": " + String.join(", ", paths.subList(0, shown)) + rest);
        }
      }
      notes.addAll(List.of(advice));
      return new Refusal(Position.of("--compare"), cause, notes.toArray(new String[0]));
    }
  }

  UnpairedFields(Lowered left, Lowered right) {
    this.leftIsBuild = left.isBuild();
    this.rightIsBuild = right.isBuild();
  }

  void add(Side side, Port.Field field, String path) {
    all.of(side).add(path);
    if (field.touched()) {
      written.of(side).add(path);
      metadata |= field.header() == null;
    }
  }

  /**
   * Two builds are named alike, and so are the fields of a header, which are all written at once. A
   * failure to pair those leaves a field over on each side.
   */
  void requireNoneInDoubt() {
    boolean onBothSides = !written.left.isEmpty() && !written.right.isEmpty();
    boolean doubt =
        ((leftIsBuild || rightIsBuild) && onBothSides) || (leftIsBuild != rightIsBuild && metadata);
    if (doubt) {
      throw written.refusal(
          "a parser writes fields that have no partner, and one side is a build",
          "was the build made from this version of the program, with these macros?",
          "if so, pair them with --map LEFT=RIGHT, or leave them out with --ignore PATH");
    }
  }

  /** For a claim in which nothing was paired. */
  void requireNone() {
    if (!all.left.isEmpty() || !all.right.isEmpty()) {
      throw all.refusal(
          "the two parsers have no output in common, so nothing would be compared",
          "parameters match by position and fields by name; pair others with --map LEFT=RIGHT");
    }
  }
}
