package octopus.check.term;

/**
 * The least and the greatest rank of the variables that a term mentions. A variable's rank counts
 * the earlier ones of its kind, so a header's fields on both sides lie close together, and most of
 * a large formula can be passed over unseen.
 */
public record Span(int low, int high) {
  static final Span EMPTY = new Span(Integer.MAX_VALUE, -1);

  public boolean contains(Span other) {
    return low <= other.low && other.high <= high;
  }

  Span join(Span other) {
    return new Span(Math.min(low, other.low), Math.max(high, other.high));
  }
}
