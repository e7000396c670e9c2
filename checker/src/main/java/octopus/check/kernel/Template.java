package octopus.check.kernel;

/** A state and a buffer length for each side. */
public record Template(String left, String right, int leftLength, int rightLength) {
  @Override
  public String toString() {
    return "(" + left + ", " + right + ", " + leftLength + ", " + rightLength + ")";
  }
}
