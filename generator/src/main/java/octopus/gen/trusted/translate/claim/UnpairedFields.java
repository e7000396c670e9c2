package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.port.Port;

/**
 * The fields that a parser writes and that have no partner. Between two sources such a field is one
 * that a side lacks. A build's names are worked out, though, so there it may be one that they
 * failed to pair, and the claim must not do without it unless the user says so.
 */
final class UnpairedFields {
  private static final int MOST_SHOWN = 8;

  private final boolean leftIsBuild;
  private final boolean rightIsBuild;
  private final List<String> left = new ArrayList<>();
  private final List<String> right = new ArrayList<>();
  private boolean metadata;

  UnpairedFields(Lowered left, Lowered right) {
    this.leftIsBuild = left.isBuild();
    this.rightIsBuild = right.isBuild();
  }

  void add(Side side, Port.Field field, String path) {
    if (field.touched()) {
      (side == Side.LEFT ? left : right).add(path);
      metadata |= field.header() == null;
    }
  }

  /**
   * Two builds are named alike, and so are the fields of a header, which are all written at once. A
   * failure to pair those leaves a field over on each side.
   */
  void requireNoneInDoubt() {
    boolean onBothSides = !left.isEmpty() && !right.isEmpty();
    boolean doubt =
        ((leftIsBuild || rightIsBuild) && onBothSides) || (leftIsBuild != rightIsBuild && metadata);
    if (!doubt) {
      return;
    }
    List<String> notes = new ArrayList<>();
    for (Side side : Side.values()) {
      List<String> paths = side == Side.LEFT ? left : right;
      if (!paths.isEmpty()) {
        int shown = Math.min(paths.size(), MOST_SHOWN);
        String rest = shown < paths.size() ? " and " + (paths.size() - shown) + " more" : "";
        notes.add("only on the " + side + ": " + String.join(", ", paths.subList(0, shown)) + rest);
      }
    }
    notes.add("was the build made from this version of the program, with these macros?");
    notes.add("if so, pair them with --map LEFT=RIGHT, or leave them out with --ignore PATH");
    throw new Refusal(
        Position.of("--compare"),
        "a parser writes fields that have no partner, and one side is a build",
        notes.toArray(new String[0]));
  }
}
