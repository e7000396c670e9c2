package octopus.gen.reference;

import java.math.BigInteger;
import octopus.gen.trusted.read.syntax.BinaryOperator;
import octopus.gen.trusted.read.syntax.UnaryOperator;

/** P4's operators on values. Each computes on whole numbers, and then keeps the type's bits. */
final class Operators {
  /** No value is as wide as this, so a longer shift gives the same. */
  private static final BigInteger LONGEST_SHIFT = BigInteger.valueOf(4096);

  private Operators() {}

  static Value unary(UnaryOperator operator, Value operand) {
    Type type = operand.type().numeric();
    if (operand instanceof Value.Undefined) {
      return Values.undefined(type, false);
    }
    return switch (operator) {
      case NOT -> Value.of(!operand.holds());
      case COMPLEMENT -> Value.of(type, operand.number().not());
      case NEGATE -> Value.of(type, operand.number().negate());
      case PLUS -> Value.of(type, operand.number());
    };
  }

  /** The type to which two operands are implicitly cast. */
  static Type common(Type left, Type right) {
    if (left.equals(right)) {
      return left;
    }
    return (left instanceof Type.Simple ? right : left).numeric();
  }

  static Value binary(BinaryOperator operator, Value left, Value right) {
    Type both = common(left.type(), right.type()).numeric();
    Type type =
        switch (operator) {
          case SHIFT_LEFT, SHIFT_RIGHT -> left.type().numeric();
          case CONCATENATE ->
              new Type.Bits(
                  left.type().size(true) + right.type().size(true),
                  ((Type.Bits) left.type().numeric()).signed());
          case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> Type.Simple.BOOL;
          default -> both;
        };
    if (left instanceof Value.Undefined || right instanceof Value.Undefined) {
      return Values.undefined(type, false);
    }
    return switch (operator) {
      case SHIFT_LEFT -> Value.of(type, left.number().shiftLeft(distance(right)));
      case SHIFT_RIGHT -> Value.of(type, left.number().shiftRight(distance(right)));
      case CONCATENATE ->
          Value.of(type, left.bits().shiftLeft(right.type().size(true)).or(right.bits()));
      case EQUAL -> Values.equal(Values.cast(left, both), Values.cast(right, both));
      case NOT_EQUAL -> unary(UnaryOperator.NOT, binary(BinaryOperator.EQUAL, left, right));
      default ->
          numeric(
              operator, both, Values.cast(left, both).number(), Values.cast(right, both).number());
    };
  }

  private static Value numeric(BinaryOperator operator, Type type, BigInteger a, BigInteger b) {
    return switch (operator) {
      case ADD -> Value.of(type, a.add(b));
      case SUBTRACT -> Value.of(type, a.subtract(b));
      case MULTIPLY -> Value.of(type, a.multiply(b));
      case DIVIDE -> b.signum() == 0 ? Values.undefined(type, true) : Value.of(type, a.divide(b));
      case REMAINDER -> b.signum() == 0 ? Values.undefined(type, true) : Value.of(type, a.mod(b));
      case SATURATING_ADD -> saturated((Type.Bits) type, a.add(b));
      case SATURATING_SUBTRACT -> saturated((Type.Bits) type, a.subtract(b));
      case BIT_AND, AND -> Value.of(type, a.and(b));
      case BIT_OR, OR -> Value.of(type, a.or(b));
      case BIT_XOR -> Value.of(type, a.xor(b));
      case LESS -> Value.of(a.compareTo(b) < 0);
      case LESS_OR_EQUAL -> Value.of(a.compareTo(b) <= 0);
      case GREATER -> Value.of(a.compareTo(b) > 0);
      case GREATER_OR_EQUAL -> Value.of(a.compareTo(b) >= 0);
      default -> throw new IllegalArgumentException(operator.symbol());
    };
  }

  private static int distance(Value amount) {
    return amount.number().min(LONGEST_SHIFT).intValueExact();
  }

  private static Value saturated(Type.Bits type, BigInteger number) {
    BigInteger above = BigInteger.ONE.shiftLeft(type.width() - (type.signed() ? 1 : 0));
    BigInteger least = type.signed() ? above.negate() : BigInteger.ZERO;
    return Value.of(type, number.max(least).min(above.subtract(BigInteger.ONE)));
  }

  /** {@code whole[low +: width]}, which past the end is a shift by {@code low}. */
  static Value slice(Value whole, Value low, int width) {
    return Values.cast(binary(BinaryOperator.SHIFT_RIGHT, whole, low), new Type.Bits(width, false));
  }

  /** The whole, with the bits from {@code low} on replaced. */
  static Value spliced(Value whole, int low, Value part) {
    if (whole instanceof Value.Undefined || part instanceof Value.Undefined) {
      return Values.undefined(whole.type(), false);
    }
    BigInteger old = slice(whole, Value.of(Type.Bits.WORD, low), part.type().size(true)).bits();
    return Value.of(whole.type(), whole.bits().xor(old.xor(part.bits()).shiftLeft(low)));
  }
}
