package octopus.gen.search.proof;

/** The search for a counterexample, as the search for a proof sees it. */
public interface Refuter {
  /** Whether it has a counterexample, so that there is no proof. */
  boolean hasWitness();

  /** The length in bits from which no packet is better than the one that it has. */
  int horizon();

  /**
   * Finds out whether an alarm is real, and returns the work that this took. A spurious one teaches
   * lemmas.
   *
   * @param budget how many goals may be followed
   * @param lemmasIfUnfinished how many lemmas are guessed if the budget runs out
   */
  long analyse(Alarm alarm, int budget, Lemmas lemmas, int lemmasIfUnfinished);

  /** Says that the proof is slow to come, and hands over an exploration that was given up. */
  void adopt(Exploration exploration);

  /**
   * Takes its turn, if the proof is slow to come. Returns whether it has found a counterexample so
   * good that the search can end at once.
   */
  boolean takeTurn(Exploration current);
}
