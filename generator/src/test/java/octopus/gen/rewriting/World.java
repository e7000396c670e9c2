package octopus.gen.rewriting;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * All that a run depends on besides the packet.
 *
 * @param clears whether {@code setValid} clears an invalid header
 * @param entries the one entry of each value set, or {@link #UNUSED}
 * @param externs picks what the externs with no model compute; with 0 they always give zero
 */
record World(boolean clears, List<Integer> entries, long externs) {
  static final int UNUSED = -1;

  static World random(Random random, boolean clears) {
    List<Integer> entries =
        IntStream.range(0, Model.VALUE_SETS).mapToObj(set -> random.nextInt(5) - 1).toList();
    return new World(clears, entries, random.nextLong());
  }

  World withExterns(long other) {
    return new World(clears, entries, other);
  }

  /** What a call gives, which may depend on every call so far. */
  int result(long history) {
    return externs == 0 ? 0 : new Random(new Random(history ^ externs).nextLong()).nextInt(16);
  }
}
