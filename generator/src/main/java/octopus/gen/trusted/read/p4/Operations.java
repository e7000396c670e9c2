package octopus.gen.trusted.read.p4;

import java.util.ArrayDeque;
import java.util.Deque;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.BinaryOperator;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.UnaryOperator;

/** Groups a row of operands and infix operators by P4's precedence, from the left. */
final class Operations {
  private static final int MAX_LENGTH = 10_000;

  /** An operation that has not yet got its right operand. */
  private record Open(Position position, BinaryOperator operator, Expression left) {}

  private final Deque<Open> open = new ArrayDeque<>();
  private Expression last;
  private int length;

  Operations(Expression first) {
    last = first;
  }

  void add(Position position, BinaryOperator operator, Expression operand) {
    checkLength(position, ++length);
    closeDownTo(precedence(operator));
    open.push(new Open(position, operator, last));
    last = operand;
  }

  Expression result() {
    closeDownTo(0);
    return last;
  }

  private void closeDownTo(int precedence) {
    while (!open.isEmpty() && precedence(open.element().operator()) >= precedence) {
      Open operation = open.pop();
      last =
          new Expression.Binary(operation.position(), operation.operator(), operation.left(), last);
    }
  }

  /** Unlike C's, P4's bitwise operators bind tighter than its comparisons. */
  private static int precedence(BinaryOperator operator) {
    return switch (operator) {
      case OR -> 1;
      case AND -> 2;
      case EQUAL, NOT_EQUAL -> 3;
      case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> 4;
      case BIT_OR -> 5;
      case BIT_XOR -> 6;
      case BIT_AND -> 7;
      case SHIFT_LEFT, SHIFT_RIGHT -> 8;
      case CONCATENATE, ADD, SUBTRACT, SATURATING_ADD, SATURATING_SUBTRACT -> 9;
      case MULTIPLY, DIVIDE, REMAINDER -> 10;
    };
  }

  /** A long row makes a deep tree, over which later phases recurse. */
  static void checkLength(Position position, int length) {
    if (length > MAX_LENGTH) {
      throw new Refusal(
          position, "more than " + MAX_LENGTH + " operations stand in a row, which is the limit");
    }
  }

  static BinaryOperator infix(String symbol) {
    for (BinaryOperator operator : BinaryOperator.values()) {
      if (operator.symbol().equals(symbol)) {
        return operator;
      }
    }
    throw new IllegalArgumentException(symbol);
  }

  static UnaryOperator prefix(String symbol) {
    for (UnaryOperator operator : UnaryOperator.values()) {
      if (operator.symbol().equals(symbol)) {
        return operator;
      }
    }
    throw new IllegalArgumentException(symbol);
  }
}
