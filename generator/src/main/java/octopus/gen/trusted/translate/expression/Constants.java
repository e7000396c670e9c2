package octopus.gen.trusted.translate.expression;

import java.math.BigInteger;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Value;

/** Works out what must be known at compile time. */
public final class Constants {
  private final Memory memory;
  private final Conversions conversions;
  private final Evaluator evaluator;

  public Constants(Memory memory, Conversions conversions, Evaluator evaluator) {
    this.memory = memory;
    this.conversions = conversions;
    this.evaluator = evaluator;
  }

  /** The value, converted to the type, of an expression that must be known at compile time. */
  public Value of(Expression expression, Type type, LexicalScope scope) {
    Position position = expression.position();
    Value value =
        memory.constant(() -> conversions.bind(evaluator.value(expression, scope), type, position));
    if (!isKnown(value)) {
      throw new Refusal(position, "this must be known at compile time");
    }
    return value;
  }

  private static boolean isKnown(Value value) {
    if (value instanceof Value.Data data) {
      for (Term cell : data.cells()) {
        if (!(cell instanceof Constant)) {
          return false;
        }
      }
    } else if (value instanceof Value.Listed listed) {
      for (Value element : listed.elements()) {
        if (!isKnown(element)) {
          return false;
        }
      }
    }
    return !(value instanceof Value.Either);
  }

  BigInteger integer(Expression expression, LexicalScope scope) {
    if (expression instanceof Expression.IntegerLiteral literal
        && literal.width() == Expression.IntegerLiteral.UNSIZED) {
      return literal.value();
    }
    Value value = of(expression, Type.Simple.ANY, scope);
    BigInteger number = Conversions.known(value);
    if (number == null) {
      throw new Refusal(expression.position(), "expected a number, found " + value.describe());
    }
    return number;
  }

  /** A constant that counts something. */
  public int count(Expression expression, LexicalScope scope, String what, int least, int limit) {
    BigInteger number = integer(expression, scope);
    if (number.compareTo(BigInteger.valueOf(least)) < 0) {
      throw new Refusal(expression.position(), what + " must be at least " + least);
    }
    if (number.compareTo(BigInteger.valueOf(limit)) > 0) {
      throw Bounds.exceeded(expression.position(), what, limit);
    }
    return number.intValue();
  }
}
