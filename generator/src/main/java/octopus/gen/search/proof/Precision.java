package octopus.gen.search.proof;

/**
 * How much an exploration keeps. The first three levels have one formula for each partition of a
 * template. Each later level keeps more ways apart, so that in the limit nothing is merged, and
 * from {@link #EXACT} on nothing is forgotten either: that limit is the paper's algorithm.
 */
public record Precision(int level) {
  public static final Precision COARSE = new Precision(0);
  public static final Precision AFFINE = new Precision(1);
  public static final Precision CORRELATED = new Precision(2);
  public static final Precision EXACT = new Precision(4);

  /** Lemmas are learnt one alarm at a time, and a chain of more than this is counting values. */
  private static final int RESTARTS = 30;

  /** Budgets stop growing after so many doublings, which keeps their products within an int. */
  private static final int DOUBLINGS = 16;

  Precision next() {
    return new Precision(level + 1);
  }

  /** Whether relations among counters are sought, and facts about their earlier values kept. */
  boolean relatesCounters() {
    return level >= AFFINE.level;
  }

  /** Whether a join looks for what depends on the way taken. */
  boolean correlates() {
    return level >= CORRELATED.level;
  }

  /** How many formulas of a template are kept apart before the rest are merged. */
  public int keptApart() {
    return level <= CORRELATED.level ? 0 : effort() / 2;
  }

  boolean keepsLostBits() {
    return level >= EXACT.level;
  }

  /** How often the exploration may start again with more lemmas. */
  int restarts() {
    return correlates() ? RESTARTS : 0;
  }

  /**
   * A factor for every budget. It grows fourfold, so all earlier levels cost less than the last.
   */
  int effort() {
    return 1 << Math.min(2 * Math.max(0, level - AFFINE.level), DOUBLINGS);
  }
}
