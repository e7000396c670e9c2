package octopus.gen.trusted.read.bmv2;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.BinaryOperator;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.UnaryOperator;

/**
 * An integer of unlimited precision, as BMv2 computes them. It is known by its bounds and by a way
 * to write any number of the low bits of its two's complement in P4. Sums, products and bitwise
 * operations need only as many bits of their operands as are asked of them, so the masks that p4c
 * puts after each operation give back the source's own widths.
 */
final class Unbounded {
  final BigInteger least;
  final BigInteger most;

  /** Enough bits to hold it, with a sign if it may be negative. */
  final int width;

  private final TreeMaker p4;
  private final IntFunction<Expression> bits;
  private final Map<Integer, Expression> written = new HashMap<>();

  /** {@code declared} is a width that the source probably gave it, or 0. */
  private Unbounded(
      TreeMaker p4, BigInteger least, BigInteger most, int declared, IntFunction<Expression> bits) {
    this.p4 = p4;
    this.least = least;
    this.most = most;
    this.bits = bits;
    int needed = Math.max(least.bitLength(), most.bitLength()) + (least.signum() < 0 ? 1 : 0);
    this.width = Math.max(1, Math.max(needed, declared));
    requireWithinLimit(p4, width);
  }

  private static void requireWithinLimit(TreeMaker p4, long width) {
    if (width > HeaderType.MAX_WIDTH) {
      throw new Refusal(
          p4.position, "a value may have more than the limit of " + HeaderType.MAX_WIDTH + " bits");
    }
  }

  static Unbounded constant(TreeMaker p4, BigInteger value) {
    return new Unbounded(p4, value, value, 0, size -> p4.bits(size, value));
  }

  /** What an expression of type {@code bit<width>} stands for. */
  static Unbounded of(TreeMaker p4, Expression bits, int width, boolean signed) {
    BigInteger least = signed ? power(width - 1).negate() : ZERO;
    return within(p4, bits, width, least, least.add(power(width)).subtract(ONE));
  }

  private static Unbounded within(
      TreeMaker p4, Expression bits, int width, BigInteger least, BigInteger most) {
    boolean signed = least.signum() < 0;
    return new Unbounded(p4, least, most, width, size -> resize(p4, bits, width, size, signed));
  }

  private static Expression resize(
      TreeMaker p4, Expression bits, int from, int to, boolean signed) {
    if (to <= from) {
      return to == from ? bits : p4.slice(bits, to - 1, 0);
    }
    return p4.unsigned(to, signed ? p4.signed(to, p4.signed(from, bits)) : bits);
  }

  static BigInteger power(int exponent) {
    return ONE.shiftLeft(exponent);
  }

  /** Its low bits, as a {@code bit<size>}. */
  Expression low(int size) {
    Expression known = written.get(size);
    if (known == null) {
      known = isConstant() ? p4.bits(size, least) : bits.apply(size);
      written.put(size, known);
    }
    return known;
  }

  boolean isConstant() {
    return least.equals(most);
  }

  boolean mayBeNegative() {
    return least.signum() < 0;
  }

  boolean isWithin(BigInteger from, BigInteger to) {
    return least.compareTo(from) >= 0 && most.compareTo(to) <= 0;
  }

  /** The same, once something else has made sure that it is at least {@code bound}. */
  Unbounded atLeast(BigInteger bound) {
    return least.compareTo(bound) >= 0
        ? this
        : new Unbounded(p4, bound, most.max(bound), 0, this::low);
  }

  private Unbounded modular(BinaryOperator operator, Unbounded other, BigInteger... extremes) {
    List<BigInteger> all = List.of(extremes);
    return new Unbounded(
        p4,
        Collections.min(all),
        Collections.max(all),
        0,
        size -> p4.binary(low(size), operator, other.low(size)));
  }

  Unbounded plus(Unbounded other) {
    return modular(BinaryOperator.ADD, other, least.add(other.least), most.add(other.most));
  }

  Unbounded minus(Unbounded other) {
    return modular(
        BinaryOperator.SUBTRACT, other, least.subtract(other.most), most.subtract(other.least));
  }

  Unbounded times(Unbounded other) {
    requireWithinLimit(p4, (long) width + other.width);
    return modular(
        BinaryOperator.MULTIPLY,
        other,
        least.multiply(other.least),
        least.multiply(other.most),
        most.multiply(other.least),
        most.multiply(other.most));
  }

  Unbounded complement() {
    return new Unbounded(
        p4, most.not(), least.not(), 0, size -> p4.unary(UnaryOperator.COMPLEMENT, low(size)));
  }

  Unbounded and(Unbounded other) {
    if (other.isMask() || isMask()) {
      return other.isMask()
          ? wrapped(other.most.bitLength(), false)
          : other.wrapped(most.bitLength(), false);
    } else if (mayBeNegative() && other.mayBeNegative()) {
      return bitwise(BinaryOperator.BIT_AND, other);
    }
    BigInteger bound =
        mayBeNegative() ? other.most : other.mayBeNegative() ? most : most.min(other.most);
    return modular(BinaryOperator.BIT_AND, other, ZERO, bound);
  }

  private boolean isMask() {
    return isConstant() && most.signum() > 0 && most.bitCount() == most.bitLength();
  }

  Unbounded bitwise(BinaryOperator operator, Unbounded other) {
    boolean signed = mayBeNegative() || other.mayBeNegative();
    BigInteger limit = power(commonWidth(other) - (signed ? 1 : 0));
    return modular(operator, other, signed ? limit.negate() : ZERO, limit.subtract(ONE));
  }

  /** What a field of this width and sign would make of it. */
  Unbounded wrapped(int size, boolean signed) {
    BigInteger from = signed ? power(size - 1).negate() : ZERO;
    BigInteger to = from.add(power(size)).subtract(ONE);
    if (isConstant()) {
      return constant(p4, least.subtract(from).mod(power(size)).add(from));
    }
    boolean fits = isWithin(from, to);
    return new Unbounded(
        p4,
        fits ? least : from,
        fits ? most : to,
        size,
        asked -> asked <= size ? low(asked) : resize(p4, low(size), size, asked, signed));
  }

  /** The nearest value that a field of this width and sign can hold. */
  Unbounded saturated(int size, boolean signed) {
    BigInteger from = signed ? power(size - 1).negate() : ZERO;
    return atMost(from.add(power(size)).subtract(ONE)).limited(BinaryOperator.LESS, from);
  }

  private Unbounded atMost(BigInteger bound) {
    return limited(BinaryOperator.GREATER, bound);
  }

  /** The bound where it lies beyond that, and otherwise itself. */
  private Unbounded limited(BinaryOperator beyond, BigInteger bound) {
    boolean upper = beyond == BinaryOperator.GREATER;
    BigInteger from = upper ? least.min(bound) : least.max(bound);
    BigInteger to = upper ? most.min(bound) : most.max(bound);
    if (from.equals(least) && to.equals(most)) {
      return this;
    }
    Expression outside = compare(beyond, constant(p4, bound));
    return new Unbounded(
        p4, from, to, 0, size -> p4.choice(outside, p4.bits(size, bound), low(size)));
  }

  /** The distance must not be negative. */
  Unbounded shiftedLeft(Unbounded distance) {
    requireWithinLimit(p4, distance.most.min(power(32)).longValue() + width);
    int near = distance.least.intValue();
    int far = distance.most.intValue();
    return new Unbounded(
        p4,
        least.shiftLeft(mayBeNegative() ? far : near),
        most.shiftLeft(most.signum() < 0 ? near : far),
        0,
        size -> p4.binary(low(size), BinaryOperator.SHIFT_LEFT, distance.low(distance.width)));
  }

  /** Rounds down. The distance must not be negative. */
  Unbounded shiftedRight(Unbounded distance) {
    int near = distance.least.min(BigInteger.valueOf(width)).intValue();
    int far = distance.most.min(BigInteger.valueOf(width)).intValue();
    BigInteger from = least.shiftRight(mayBeNegative() ? near : far);
    BigInteger to = most.shiftRight(most.signum() < 0 ? far : near);
    if (distance.isConstant() && near < width) {
      return within(p4, p4.slice(low(width), width - 1, near), width - near, from, to);
    }
    Expression value = mayBeNegative() ? p4.signed(width, low(width)) : low(width);
    Expression shifted = p4.binary(value, BinaryOperator.SHIFT_RIGHT, distance.low(distance.width));
    return within(p4, p4.unsigned(width, shifted), width, from, to);
  }

  /** A quotient or a remainder. This must not be negative, and the divisor must be positive. */
  Unbounded divided(BinaryOperator operator, Unbounded divisor) {
    int size = commonWidth(divisor);
    BigInteger bound =
        operator == BinaryOperator.DIVIDE
            ? most.divide(divisor.least)
            : most.min(divisor.most.subtract(ONE));
    return within(p4, p4.binary(low(size), operator, divisor.low(size)), size, ZERO, bound);
  }

  static Unbounded either(TreeMaker p4, Expression condition, Unbounded then, Unbounded otherwise) {
    return new Unbounded(
        p4,
        then.least.min(otherwise.least),
        then.most.max(otherwise.most),
        0,
        size -> p4.choice(condition, then.low(size), otherwise.low(size)));
  }

  Expression compare(BinaryOperator operator, Unbounded other) {
    int size = commonWidth(other);
    return mayBeNegative() || other.mayBeNegative()
        ? p4.binary(p4.signed(size, low(size)), operator, p4.signed(size, other.low(size)))
        : p4.binary(low(size), operator, other.low(size));
  }

  Expression compare(BinaryOperator operator, long other) {
    return compare(operator, constant(p4, BigInteger.valueOf(other)));
  }

  /** Enough bits for both, with a sign if either may be negative. */
  private int commonWidth(Unbounded other) {
    return Math.max(
        width + (other.mayBeNegative() && !mayBeNegative() ? 1 : 0),
        other.width + (mayBeNegative() && !other.mayBeNegative() ? 1 : 0));
  }
}
