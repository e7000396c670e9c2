package octopus.gen.search.affine;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class AffineHullTest {
  @Test
  void countersThatNeverWrapGetAnEquationWhateverTheirUnits() {
    assertThat(
            relations(
                random -> {
                  long words = random.nextInt(64);
                  long left = random.nextInt((int) words + 1);
                  return new long[] {words, left, 4 * (words - left)};
                }))
        .containsExactly("[-4, 4, 1] + 0 = 0");
  }

  @Test
  void countersThatWrapGetACongruence() {
    assertThat(
            relations(
                random -> {
                  long total = random.nextInt(256);
                  long done = random.nextInt(1 << 16);
                  return new long[] {total, done, (total - done + 3) & 0xff};
                }))
        .containsExactly("[-1, 1, 1] + -3 = 0 in 8 bits");
  }

  @Test
  void onlyTheEvenPartOfAStrideIsKept() {
    assertThat(relations(random -> new long[] {1 + 12L * random.nextInt(100)}))
        .containsExactly("[1] + -1 = 0 in 2 bits");
  }

  @Test
  void everyPointSatisfiesEveryRelation() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed * 7919L);
      int size = 1 + random.nextInt(5);
      AffineHull hull = new AffineHull(size);
      List<BigInteger[]> points = new ArrayList<>();
      for (int i = random.nextInt(7); i >= 0; i--) {
        points.add(point(random.longs(size, 0, 40).map(it -> it << random.nextInt(3)).toArray()));
        hull.add(points.get(points.size() - 1));
      }
      for (AffineHull.Relation relation : hull.relations()) {
        for (BigInteger[] point : points) {
          BigInteger sum = relation.constant();
          for (int i = 0; i < size; i++) {
            sum = sum.add(relation.factors().get(i).multiply(point[i]));
          }
          BigInteger rest =
              relation.bits() == 0 ? sum : sum.mod(BigInteger.TWO.pow(relation.bits()));
          assertThat(rest).as("seed %d", seed).isZero();
        }
      }
    }
  }

  private static List<String> relations(Function<Random, long[]> draw) {
    Random random = new Random(1);
    AffineHull hull = new AffineHull(draw.apply(random).length);
    for (int i = 0; i < 40; i++) {
      hull.add(point(draw.apply(random)));
    }
    return hull.relations().stream()
        .map(
            it ->
                it.factors()
                    + " + "
                    + it.constant()
                    + " = 0"
                    + (it.bits() == 0 ? "" : " in " + it.bits() + " bits"))
        .toList();
  }

  private static BigInteger[] point(long[] values) {
    return Arrays.stream(values).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
  }
}
