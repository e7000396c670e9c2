package octopus.gen.trusted.compare;

import octopus.gen.trusted.model.target.Behaviours;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/** Settles each side's target, from what the user said and what the programs imply. */
public final class Targets {
  private Targets() {}

  /** The target that a word names, or null. */
  public static @Nullable Target named(String word) {
    for (Target target : Target.values()) {
      if (target.toString().equals(word)) {
        return target;
      }
    }
    return null;
  }

  /** One program's own target: the given one, which must suit it, or else the one it implies. */
  static @Nullable Target of(String program, @Nullable Target given, @Nullable Target implied) {
    if (given != null && implied != null && given != implied) {
      throw new Refusal(
          Position.of(program),
          "this is a program for " + implied + ", but the target is " + given,
          "leave the target out, or give each side its own with --left-target and --right-target");
    }
    return given == null ? implied : given;
  }

  /** Refuses two sides whose targets are both known, and are not given the same bytes. */
  static void requireComparable(@Nullable Target left, @Nullable Target right, boolean fromWire) {
    if (left != null && right != null) {
      requireSameBytes(left, right, fromWire);
    }
  }

  /** Tofino's parsers start with bytes of its own, which no other packet has. */
  static void requireSameBytes(@Nullable Target left, @Nullable Target right, boolean fromWire) {
    if (!fromWire && isTofino(left) != isTofino(right)) {
      throw new Refusal(
          Position.of("octopus-gen"),
          "the left program is for "
              + word(left)
              + " and the right for "
              + word(right)
              + ", so their parsers are not given the same bytes",
          "compare what they do with the same frame, with --from-wire");
    }
  }

  private static boolean isTofino(@Nullable Target target) {
    return Behaviours.of(target).prefixesFrames();
  }

  private static String word(@Nullable Target target) {
    return target == null ? "another architecture" : target.toString();
  }
}
