package octopus.check;

import java.util.Random;

/**
 * The length of the property tests. {@code -Doctopus.tries=N} runs N cases in each of them. The
 * seeds are fixed, so a longer run begins with the cases of a shorter one.
 */
public final class Tries {
  /** How many seeds jqwik draws for a property. */
  public static final int SEEDS = 10;

  private Tries() {}

  /** One random case. */
  public interface Case {
    void run(Random random) throws Exception;
  }

  /** Runs this seed's share of the cases. */
  public static void repeat(long seed, int quick, Case body) throws Exception {
    Random random = new Random(seed);
    for (int i = 0; i < Integer.getInteger("octopus.tries", quick); i += SEEDS) {
      body.run(random);
    }
  }
}
