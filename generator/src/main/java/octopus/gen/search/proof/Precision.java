package octopus.gen.search.proof;

/**
 * How much an exploration keeps. The first two levels have one formula for each template and value
 * of the stack indices. Each later level keeps more ways apart, so that in the limit nothing is
 * merged, and from {@link #EXACT} on nothing is forgotten either: that limit is the paper's
 * algorithm.
 */
public record Precision(int level) {
  public static final Precision COARSE = new Precision(0);
  public static final Precision CORRELATED = new Precision(1);
  public static final Precision EXACT = new Precision(3);

  Precision next() {
    return new Precision(level + 1);
  }

  /** Whether a join looks for what depends on the way taken, and for relations between counters. */
  boolean correlates() {
    return level >= CORRELATED.level;
  }

  /** How many formulas of a template are kept apart before the rest are merged. */
  public int keptApart() {
    return level < 2 ? 0 : effort() / 2;
  }

  boolean keepsLostBits() {
    return level >= EXACT.level;
  }

  /** How often the exploration may start again with more lemmas. */
  int restarts() {
    return correlates() ? 30 : 0;
  }

  /** A factor for every budget. */
  int effort() {
    return 1 << Math.min(2 * level, 16);
  }
}
