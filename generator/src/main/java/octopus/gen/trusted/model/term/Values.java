package octopus.gen.trusted.model.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;

/** The operators' meanings on values, which are never negative. */
public final class Values {
  private Values() {}

  public static BigInteger ones(int width) {
    return ONE.shiftLeft(width).subtract(ONE);
  }

  /** The low {@code width} bits of a number in two's complement. */
  public static BigInteger truncate(BigInteger number, int width) {
    return number.signum() >= 0 && number.bitLength() <= width ? number : number.and(ones(width));
  }

  public static BigInteger signed(BigInteger value, int width) {
    return value.testBit(width - 1) ? value.subtract(ONE.shiftLeft(width)) : value;
  }

  static BigInteger of(boolean truth) {
    return truth ? ONE : ZERO;
  }

  /** Applies an operator that takes two bit-vectors of the given width. */
  static BigInteger binary(Operator operator, BigInteger a, BigInteger b, int width) {
    BigInteger result =
        switch (operator) {
          case BVAND -> a.and(b);
          case BVOR -> a.or(b);
          case BVXOR -> a.xor(b);
          case BVADD -> a.add(b);
          case BVSUB -> a.subtract(b);
          case BVMUL -> a.multiply(b);
          case BVUDIV -> b.signum() == 0 ? ones(width) : a.divide(b);
          case BVUREM -> b.signum() == 0 ? a : a.mod(b);
          case BVSHL -> a.shiftLeft(distance(b, width));
          case BVLSHR -> a.shiftRight(distance(b, width));
          case BVASHR -> signed(a, width).shiftRight(distance(b, width));
          case BVULT -> of(a.compareTo(b) < 0);
          case BVSLT -> of(signed(a, width).compareTo(signed(b, width)) < 0);
          default -> throw new IllegalArgumentException(operator + " is not binary");
        };
    return truncate(result, width);
  }

  /** How far a shift by {@code amount} moves the bits; all shifts past the width are alike. */
  static int distance(BigInteger amount, int width) {
    return amount.min(BigInteger.valueOf(width)).intValue();
  }
}
