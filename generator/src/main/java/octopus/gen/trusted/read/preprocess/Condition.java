package octopus.gen.trusted.read.preprocess;

import java.math.BigInteger;
import java.util.Locale;
import octopus.gen.trusted.read.preprocess.Token.Kind;
import octopus.gen.trusted.read.source.Refusal;

/** Evaluates the expression of an {@code #if}, with C's precedence and 64-bit arithmetic. */
final class Condition {
  private record Value(long bits, boolean unsigned) {
    static Value of(boolean truth) {
      return new Value(truth ? 1 : 0, false);
    }

    boolean holds() {
      return bits != 0;
    }
  }

  private final Expander tokens;
  private final Macros macros;
  private Token token;
  private int depth;

  private Condition(Expander tokens, Macros macros) {
    this.tokens = tokens;
    this.macros = macros;
    token = tokens.next();
  }

  static boolean holds(Expander line, Macros macros) {
    Condition condition = new Condition(line, macros);
    Value value = condition.conditional(true);
    if (!condition.token.isEnd()) {
      throw condition.expected("an operator");
    }
    return value.holds();
  }

  /** An operand that is not {@code needed}, as in {@code 0 && 1 / 0}, may divide by zero. */
  private Value conditional(boolean needed) {
    Value test = binary(1, needed);
    if (!token.is("?")) {
      return test;
    }
    descend();
    Value then = conditional(needed && test.holds());
    require(":");
    Value otherwise = conditional(needed && !test.holds());
    depth--;
    return new Value(
        test.holds() ? then.bits() : otherwise.bits(), then.unsigned() || otherwise.unsigned());
  }

  private Value binary(int lowest, boolean needed) {
    Value left = operand(needed);
    while (precedence(token) >= lowest) {
      Token operator = token;
      token = tokens.next();
      boolean decided = operator.is(left.holds() ? "||" : "&&");
      Value right = binary(precedence(operator) + 1, needed && !decided);
      if (needed && !right.holds() && (operator.is("/") || operator.is("%"))) {
        throw new Refusal(operator.position(), "division by zero in a condition");
      }
      left = apply(operator.text(), left, right);
    }
    return left;
  }

  private static int precedence(Token operator) {
    return switch (operator.text()) {
      case "||" -> 1;
      case "&&" -> 2;
      case "|" -> 3;
      case "^" -> 4;
      case "&" -> 5;
      case "==", "!=" -> 6;
      case "<", "<=", ">", ">=" -> 7;
      case "<<", ">>" -> 8;
      case "+", "-" -> 9;
      case "*", "/", "%" -> 10;
      default -> 0;
    };
  }

  private static Value apply(String operator, Value left, Value right) {
    long a = left.bits();
    long b = right.bits();
    boolean unsigned = left.unsigned() || right.unsigned();
    int order = unsigned ? Long.compareUnsigned(a, b) : Long.compare(a, b);
    return switch (operator) {
      case "||" -> Value.of(left.holds() || right.holds());
      case "&&" -> Value.of(left.holds() && right.holds());
      case "==" -> Value.of(order == 0);
      case "!=" -> Value.of(order != 0);
      case "<" -> Value.of(order < 0);
      case "<=" -> Value.of(order <= 0);
      case ">" -> Value.of(order > 0);
      case ">=" -> Value.of(order >= 0);
      case "<<", ">>" -> shift(left, right, operator.equals("<<"));
      case "|" -> new Value(a | b, unsigned);
      case "^" -> new Value(a ^ b, unsigned);
      case "&" -> new Value(a & b, unsigned);
      case "+" -> new Value(a + b, unsigned);
      case "-" -> new Value(a - b, unsigned);
      case "*" -> new Value(a * b, unsigned);
      case "/" -> new Value(b == 0 ? 0 : unsigned ? Long.divideUnsigned(a, b) : a / b, unsigned);
      default -> new Value(b == 0 ? 0 : unsigned ? Long.remainderUnsigned(a, b) : a % b, unsigned);
    };
  }

  /** In cpp, a negative count shifts the other way. */
  private static Value shift(Value value, Value count, boolean leftwards) {
    boolean negative = !count.unsigned() && count.bits() < 0;
    long distance = negative ? -count.bits() : count.bits();
    boolean allOut = Long.compareUnsigned(distance, Long.SIZE) >= 0;
    if (leftwards != negative) {
      return new Value(allOut ? 0 : value.bits() << distance, value.unsigned());
    }
    return value.unsigned()
        ? new Value(allOut ? 0 : value.bits() >>> distance, true)
        : new Value(value.bits() >> (allOut ? Long.SIZE - 1 : distance), false);
  }

  private Value operand(boolean needed) {
    Token first = token;
    if (first.kind() == Kind.NUMBER || first.isWord()) {
      // A word that is still here after expansion names no macro, and counts as zero.
      Value value = first.isWord() ? Value.of(first.is("defined") && isDefined()) : number(first);
      token = tokens.next();
      return value;
    }
    if (first.text().length() != 1 || !"(+-!~".contains(first.text())) {
      throw expected("a number, a name or '('");
    }
    descend();
    Value value = first.is("(") ? conditional(needed) : operand(needed);
    depth--;
    if (first.is("(")) {
      require(")");
    }
    return switch (first.text()) {
      case "-" -> new Value(-value.bits(), value.unsigned());
      case "~" -> new Value(~value.bits(), value.unsigned());
      case "!" -> Value.of(!value.holds());
      default -> value;
    };
  }

  private boolean isDefined() {
    token = tokens.nextUnexpanded();
    boolean parenthesised = token.is("(");
    if (parenthesised) {
      token = tokens.nextUnexpanded();
    }
    if (!token.isWord()) {
      throw expected("a name after 'defined'");
    }
    boolean defined = macros.isDefined(token.text());
    if (parenthesised) {
      token = tokens.nextUnexpanded();
      if (!token.is(")")) {
        throw expected("')'");
      }
    }
    return defined;
  }

  private static Value number(Token token) {
    String text = token.text().toLowerCase(Locale.ROOT);
    int end = text.length();
    while (text.charAt(end - 1) == 'u' || text.charAt(end - 1) == 'l') {
      end--;
    }
    int radix =
        text.startsWith("0x") ? 16 : text.startsWith("0b") ? 2 : text.startsWith("0") ? 8 : 10;
    try {
      BigInteger value =
          new BigInteger(text.substring(radix == 16 || radix == 2 ? 2 : 0, end), radix);
      if (value.bitLength() > Long.SIZE) {
        throw new Refusal(
            token.position(), token.describe() + " does not fit a condition's 64 bits");
      }
      return new Value(value.longValue(), text.contains("u") || value.bitLength() == Long.SIZE);
    } catch (NumberFormatException e) {
      throw new Refusal(
          token.position(),
          token.describe() + " is not a number that a condition can use",
          "conditions take C's integers, which have no width");
    }
  }

  private void descend() {
    if (++depth > Limits.NESTING) {
      throw Limits.passed(
          token.position(), "the condition nests more than " + Limits.NESTING + " deep");
    }
    token = tokens.next();
  }

  private void require(String symbol) {
    if (!token.is(symbol)) {
      throw expected("'" + symbol + "'");
    }
    token = tokens.next();
  }

  private Refusal expected(String what) {
    return new Refusal(
        token.position(), "expected " + what + " in the condition but found " + token.describe());
  }
}
