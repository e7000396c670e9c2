package octopus.gen.search.affine;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The linear equations and congruences that some points of whole numbers satisfy. Since values are
 * taken as numbers, widths may be mixed: two counters that never wrap get an equation, and two that
 * do get a congruence. Only moduli that are powers of two are reported.
 */
final class AffineHull {
  /**
   * Says that the factors times the coordinates, plus the constant, are zero.
   *
   * @param last the last coordinate whose factor is not zero
   * @param bits they are so modulo two to this power; 0 for an equation
   */
  record Relation(List<BigInteger> factors, BigInteger constant, int last, int bits) {}

  private final int size;
  private BigInteger @Nullable [] origin;

  /** The differences between points, in Hermite normal form, by the column of their pivot. */
  private final NavigableMap<Integer, BigInteger[]> basis = new TreeMap<>();

  AffineHull(int size) {
    this.size = size;
  }

  boolean isEmpty() {
    return origin == null;
  }

  void add(BigInteger[] point) {
    if (origin == null) {
      origin = point;
      return;
    }
    BigInteger[] rest = minus(point, BigInteger.ONE, origin);
    for (int column = 0; column < size; column++) {
      if (rest[column].signum() == 0) {
        continue;
      }
      // Euclid's algorithm on the two rows leaves their divisor in one, and zero in the other.
      BigInteger[] row = basis.getOrDefault(column, zeros());
      while (row[column].signum() != 0) {
        BigInteger[] remainder = minus(rest, rest[column].divide(row[column]), row);
        rest = row;
        row = remainder;
      }
      basis.put(column, rest[column].signum() < 0 ? minus(zeros(), BigInteger.ONE, rest) : rest);
      rest = row;
    }
    shrink();
  }

  /** Makes each entry above a pivot as small as it can be, and with it the relations' factors. */
  private void shrink() {
    for (Map.Entry<Integer, BigInteger[]> pivot : basis.entrySet()) {
      int column = pivot.getKey();
      BigInteger step = pivot.getValue()[column];
      for (Map.Entry<Integer, BigInteger[]> above : basis.headMap(column).entrySet()) {
        BigInteger entry = above.getValue()[column];
        BigInteger times = entry.subtract(nearZero(entry, step)).divide(step);
        above.setValue(minus(above.getValue(), times, pivot.getValue()));
      }
    }
  }

  boolean hasEquationWith(int coordinate) {
    return relations().stream()
        .anyMatch(it -> it.bits() == 0 && it.factors().get(coordinate).signum() != 0);
  }

  /** For each coordinate, what the earlier ones tell of it. There must be a point. */
  List<Relation> relations() {
    List<Relation> relations = new ArrayList<>();
    // How many times each row of the basis goes into a point: a linear form, over the denominator.
    Map<Integer, BigInteger[]> times = new HashMap<>();
    BigInteger denominator = BigInteger.ONE;
    for (BigInteger[] row : basis.values()) {
      denominator = denominator.multiply(row[firstNotZero(row)]);
    }
    for (int column = 0; column < size; column++) {
      BigInteger[] rest = zeros();
      rest[column] = denominator;
      for (Map.Entry<Integer, BigInteger[]> row : basis.headMap(column).entrySet()) {
        rest = minus(rest, row.getValue()[column], Objects.requireNonNull(times.get(row.getKey())));
      }
      BigInteger divisor = BigInteger.ZERO;
      for (BigInteger factor : rest) {
        divisor = divisor.gcd(factor);
      }
      BigInteger[] pivot = basis.get(column);
      if (pivot == null) {
        BigInteger[] factors = divided(rest, divisor);
        relations.add(new Relation(List.of(factors), atOrigin(factors).negate(), column, 0));
        continue;
      }
      times.put(column, divided(rest, pivot[column]));
      if (!pivot[column].testBit(0)) {
        int bits = denominator.divide(divisor).multiply(pivot[column]).getLowestSetBit();
        relations.add(congruence(divided(rest, divisor), column, bits));
      }
    }
    return relations;
  }

  /** Scaled so that the last factor is a power of two, with the others as small as can be. */
  private Relation congruence(BigInteger[] factors, int last, int bits) {
    BigInteger modulus = BigInteger.ONE.shiftLeft(bits);
    BigInteger scale =
        factors[last].shiftRight(factors[last].getLowestSetBit()).modInverse(modulus);
    for (int i = 0; i < size; i++) {
      factors[i] = nearZero(factors[i].multiply(scale), modulus);
    }
    return new Relation(
        List.of(factors), nearZero(atOrigin(factors).negate(), modulus), last, bits);
  }

  private BigInteger atOrigin(BigInteger[] factors) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < size; i++) {
      sum = sum.add(factors[i].multiply(Objects.requireNonNull(origin)[i]));
    }
    return sum;
  }

  private static BigInteger nearZero(BigInteger number, BigInteger modulus) {
    BigInteger residue = number.mod(modulus);
    return residue.shiftLeft(1).compareTo(modulus) > 0 ? residue.subtract(modulus) : residue;
  }

  private static int firstNotZero(BigInteger[] row) {
    int column = 0;
    while (row[column].signum() == 0) {
      column++;
    }
    return column;
  }

  private BigInteger[] zeros() {
    BigInteger[] row = new BigInteger[size];
    Arrays.fill(row, BigInteger.ZERO);
    return row;
  }

  private BigInteger[] minus(BigInteger[] row, BigInteger times, BigInteger[] other) {
    BigInteger[] result = new BigInteger[size];
    for (int i = 0; i < size; i++) {
      result[i] = row[i].subtract(times.multiply(other[i]));
    }
    return result;
  }

  private BigInteger[] divided(BigInteger[] row, BigInteger divisor) {
    BigInteger[] result = new BigInteger[size];
    for (int i = 0; i < size; i++) {
      result[i] = row[i].divide(divisor);
    }
    return result;
  }
}
