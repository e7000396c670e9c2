package octopus.gen.reference;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** What an expression evaluates to. Values never change. */
sealed interface Value {
  Type type();

  /** A number, which is negative only if its type is signed; a Boolean; or an enum's member. */
  record Scalar(Type type, BigInteger number) implements Value {}

  record Varbits(Type type, BigInteger bits, int length) implements Value {}

  /**
   * A scalar or a varbit that P4 leaves open.
   *
   * @param free whether it can be any value at all, which one computed from it may not
   */
  record Undefined(Type type, boolean free) implements Value {}

  /**
   * A header, a union, a struct, a tuple or an array.
   *
   * @param valid of a header; true for other kinds
   * @param nextIndex of a stack; zero for other kinds
   */
  record Compound(Type.Compound type, List<Value> parts, Value valid, int nextIndex)
      implements Value {
    Compound with(int index, Value part) {
      List<Value> changed = new ArrayList<>(parts);
      changed.set(index, part);
      return new Compound(type, changed, valid, nextIndex);
    }

    Compound withValidity(Value validity) {
      return new Compound(type, parts, validity, nextIndex);
    }

    /** This header or union with nothing valid, and its fields as they were. */
    Compound invalidated() {
      if (type.is(Type.Kind.HEADER)) {
        return withValidity(of(false));
      }
      List<Value> members = new ArrayList<>();
      parts.forEach(member -> members.add(((Compound) member).invalidated()));
      return new Compound(type, members, valid, nextIndex);
    }
  }

  /**
   * A list or a struct expression that has no type yet.
   *
   * @param names of the parts; empty for a list
   * @param rest whether it ends in {@code ...}
   */
  record Braces(List<String> names, List<Value> parts, boolean rest) implements Value {
    @Override
    public Type type() {
      return Type.Simple.UNTYPED;
    }
  }

  /** {@code ...}, <code>{#}</code>, and what has no value that a parser can use. */
  enum Token implements Value {
    DEFAULT,
    INVALID,
    NOTHING;

    @Override
    public Type type() {
      return Type.Simple.UNTYPED;
    }
  }

  static Value of(boolean truth) {
    return new Scalar(Type.Simple.BOOL, truth ? BigInteger.ONE : BigInteger.ZERO);
  }

  /** The number in a type, which keeps its low bits. */
  static Value of(Type type, BigInteger number) {
    if (!(type.numeric() instanceof Type.Bits bits)) {
      return new Scalar(type, number);
    }
    BigInteger low = lowBits(number, bits.width());
    boolean negative = bits.signed() && low.testBit(bits.width() - 1);
    return new Scalar(type, negative ? low.subtract(BigInteger.ONE.shiftLeft(bits.width())) : low);
  }

  static Value of(Type type, long number) {
    return of(type, BigInteger.valueOf(number));
  }

  static BigInteger lowBits(BigInteger number, int width) {
    return number.and(BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE));
  }

  /** The number, for something that decides how the run goes on. */
  default BigInteger number() {
    throw new Ending.Unsettled();
  }

  default boolean holds() {
    return number().signum() != 0;
  }

  default int asInt() {
    return number().intValueExact();
  }

  /** The bits of a scalar, as an unsigned number. */
  default BigInteger bits() {
    return lowBits(number(), type().size(true));
  }
}
