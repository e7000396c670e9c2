package octopus.check.kernel;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A state and a buffer length for each side. */
public record Template(String left, String right, int leftLength, int rightLength) {
  // The methods that a record would derive take a cold JVM tens of milliseconds to link.

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Template that
        && left.equals(that.left)
        && right.equals(that.right)
        && leftLength == that.leftLength
        && rightLength == that.rightLength;
  }

  @Override
  public int hashCode() {
    return Objects.hash(left, leftLength, right, rightLength);
  }

  @Override
  public String toString() {
    return "(" + left + ", " + right + ", " + leftLength + ", " + rightLength + ")";
  }
}
