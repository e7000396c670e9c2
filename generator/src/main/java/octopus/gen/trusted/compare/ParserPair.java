package octopus.gen.trusted.compare;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Two parsers that are compared, by the names that {@code --parser} knows.
 *
 * @param left null if only the right program has a parser there, and likewise {@code right}
 * @param places where in {@code main} they both are; none unless whole programs are compared
 * @param positions unless the part is the parsers, where the left one and the right one are in
 *     {@code main}, which says what their deparsers are
 */
public record ParserPair(
    @Nullable String left,
    @Nullable String right,
    List<String> places,
    Part part,
    List<String> positions) {
  /** A pair whose parsers themselves are compared. */
  public ParserPair(@Nullable String left, @Nullable String right, List<String> places) {
    this(left, right, places, Part.PARSERS, List.of());
  }

  public boolean isOneSided() {
    return left == null || right == null;
  }

  /** The parsers and their places, for a person. */
  @Override
  public String toString() {
    String parsers =
        left == null || right == null || left.equals(right)
            ? String.valueOf(left == null ? right : left)
            : left + " against " + right;
    String about =
        switch (part) {
          case PARSERS -> "";
          case DEPARSERS -> "the deparsers of ";
          case ROUNDTRIP -> "the round trip of ";
        };
    return about + parsers + (places.isEmpty() ? "" : " (" + String.join(", ", places) + ")");
  }
}
