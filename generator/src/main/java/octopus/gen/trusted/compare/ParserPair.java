package octopus.gen.trusted.compare;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Two parsers that are compared, by the names that {@code --parser} knows.
 *
 * @param left null if only the right program has a parser there, and likewise {@code right}
 * @param places where in {@code main} they both are; none unless whole programs are compared
 */
public record ParserPair(@Nullable String left, @Nullable String right, List<String> places) {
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
    return places.isEmpty() ? parsers : parsers + " (" + String.join(", ", places) + ")";
  }
}
