package octopus.gen.reference;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Seeded random choices. */
final class Dice {
  private final Random random;

  /** The first numbers from neighbouring seeds are alike, so the seed is scrambled. */
  Dice(long seed) {
    random = new Random(new Random(seed).nextLong());
  }

  boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  /** Both ends are included. */
  int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  long seed() {
    return random.nextLong();
  }

  <T> T of(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** One of some words with spaces between them. */
  String word(String words) {
    return of(List.of(words.split(" ")));
  }

  <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }

  <T> List<T> several(int least, int most, Supplier<T> item) {
    return Stream.generate(item).limit(between(least, most)).toList();
  }

  BigInteger bits(int width) {
    return new BigInteger(width, random);
  }

  /** An unsigned number that is often small or at an edge, so that two of them often meet. */
  BigInteger number(int width) {
    BigInteger number =
        switch (random.nextInt(8)) {
          case 0, 1, 2 -> BigInteger.valueOf(random.nextInt(4));
          case 3 -> BigInteger.valueOf(8L * random.nextInt(4));
          case 4 -> BigInteger.valueOf(-1 - random.nextInt(2));
          case 5 -> BigInteger.ONE.shiftLeft(width - 1).subtract(bits(1));
          default -> bits(width);
        };
    return Value.lowBits(number, width);
  }

  /** Makes choices in turn until one gives a text, since not every construct fits every place. */
  String firstThatFits(int choices, IntFunction<@Nullable String> choice) {
    while (true) {
      String text = choice.apply(random.nextInt(choices));
      if (text != null) {
        return text;
      }
    }
  }
}
