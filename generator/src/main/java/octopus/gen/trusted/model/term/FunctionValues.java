package octopus.gen.trusted.model.term;

import java.math.BigInteger;
import java.util.Random;
import java.util.function.Function;

/**
 * What the value of a {@link Role#FUNCTION} variable means, so that one map holds a whole model.
 *
 * <p>The low bits, as many as the result has, are a seed. Above them lies a table, each row of
 * which is a one, some arguments and their result. Other arguments give bits that follow from the
 * seed. So every number is a function, and zero is the one that gives zero everywhere.
 */
public final class FunctionValues {
  private FunctionValues() {}

  /** The result of an application, given the values of its operands. */
  static BigInteger result(Application call, Function<Term, BigInteger> values) {
    BigInteger function = values.apply(call.operand(0));
    if (function.signum() == 0) {
      return function;
    }
    int width = call.width();
    BigInteger key = key(call, values);
    BigInteger rows = function.shiftRight(width);
    for (int size = key.bitLength() + width; rows.signum() != 0; rows = rows.shiftRight(size)) {
      if (Values.truncate(rows, size).shiftRight(width).equals(key)) {
        return Values.truncate(rows, width);
      }
    }
    BigInteger seed = Values.truncate(function, width);
    return seed.signum() == 0
        ? seed
        : new BigInteger(width, new Random(seed.hashCode() * 0x9E3779B1L + key.hashCode()));
  }

  /** The function of an application, with one more row: these arguments give that result. */
  public static BigInteger with(
      Application call, Function<Term, BigInteger> values, BigInteger result) {
    BigInteger function = values.apply(call.operand(0));
    BigInteger row = key(call, values).shiftLeft(call.width()).or(result);
    return function.or(row.shiftLeft(Math.max(call.width(), function.bitLength())));
  }

  private static BigInteger key(Application call, Function<Term, BigInteger> values) {
    BigInteger key = BigInteger.ONE;
    for (Term argument : call.operands().subList(1, call.operands().size())) {
      key = key.shiftLeft(Math.max(1, argument.width())).or(values.apply(argument));
    }
    return key;
  }
}
