package octopus.check.kernel;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The meaning of each operator, as in SMT-LIB. Values are unsigned, and true is 1. */
final class Evaluator {
  private final Map<Term, BigInteger> given;
  private final Map<Term, BigInteger> values = new HashMap<>();

  /** Variables and applications of functions have the given values, or else are zero. */
  Evaluator(Map<Term, BigInteger> given) {
    this.given = given;
  }

  BigInteger value(Term term) {
    return term.fold(
        values,
        (t, x) -> t.isVariable() || t.op == Op.APPLY ? given.getOrDefault(t, ZERO) : apply(t, x));
  }

  boolean holds(Term formula) {
    return value(formula).equals(ONE);
  }

  /** The value of a constant or an operator, given the values {@code x} of its operands. */
  private static BigInteger apply(Term term, List<BigInteger> x) {
    return switch (term.op) {
      case CONST -> term.value;
      case NOT -> bit(x.contains(ZERO));
      case AND -> bit(!x.contains(ZERO));
      case OR -> bit(x.contains(ONE));
      case ITE -> x.get(0).equals(ONE) ? x.get(1) : x.get(2);
      case CONCAT -> concat(term, x);
      case EXTRACT -> wrap(x.get(0).shiftRight(term.low()), term.sort);
      case SIGN_EXTEND -> wrap(signed(x.get(0), term.operand(0).sort), term.sort);
      case BVNOT -> wrap(x.get(0).not(), term.sort);
      default -> binary(term.op, x.get(0), x.get(1), term.operand(0).sort);
    };
  }

  /** The lowest {@code width} bits of a number in two's complement. */
  static BigInteger wrap(BigInteger number, int width) {
    return number.and(ONE.shiftLeft(width).subtract(ONE));
  }

  private static BigInteger binary(Op op, BigInteger a, BigInteger b, int width) {
    return switch (op) {
      case EQUAL -> bit(a.equals(b));
      case BVULT -> bit(a.compareTo(b) < 0);
      case BVSLT -> bit(signed(a, width).compareTo(signed(b, width)) < 0);
      case BVAND -> a.and(b);
      case BVOR -> a.or(b);
      case BVXOR -> a.xor(b);
      case BVADD -> wrap(a.add(b), width);
      case BVSUB -> wrap(a.subtract(b), width);
      case BVMUL -> wrap(a.multiply(b), width);
      case BVUDIV -> b.equals(ZERO) ? wrap(ONE.negate(), width) : a.divide(b);
      case BVUREM -> b.equals(ZERO) ? a : a.mod(b);
      case BVSHL -> wrap(a.shiftLeft(distance(b, width)), width);
      case BVLSHR -> a.shiftRight(distance(b, width));
      case BVASHR -> wrap(signed(a, width).shiftRight(distance(b, width)), width);
      default -> throw new IllegalArgumentException(op + " has no value of its own");
    };
  }

  private static BigInteger concat(Term term, List<BigInteger> parts) {
    BigInteger whole = ZERO;
    for (int i = 0; i < parts.size(); i++) {
      whole = whole.shiftLeft(term.operand(i).sort).or(parts.get(i));
    }
    return whole;
  }

  /** A shift by more than the width gives what a shift by the width gives. */
  private static int distance(BigInteger shift, int width) {
    return shift.min(BigInteger.valueOf(width)).intValue();
  }

  private static BigInteger signed(BigInteger value, int width) {
    return value.testBit(width - 1) ? value.subtract(ONE.shiftLeft(width)) : value;
  }

  private static BigInteger bit(boolean holds) {
    return holds ? ONE : ZERO;
  }
}
