package octopus.gen.reference;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.syntax.BinaryOperator;
import octopus.gen.trusted.read.syntax.Expression;

/** Evaluates expressions, from left to right. */
final class Expressions {
  private Expressions() {}

  static Value as(Type type, Expression expression, Scope scope) {
    return Values.cast(value(expression, scope), type);
  }

  /** The type of an expression, which is evaluated with no effect and no result. */
  static Type typeOf(Expression expression, Scope scope) {
    return scope.machine().supposing(() -> value(expression, scope).type());
  }

  static Value value(Expression expression, Scope scope) {
    if (expression instanceof Expression.IntegerLiteral literal) {
      boolean sized = literal.width() != Expression.IntegerLiteral.UNSIZED;
      return Value.of(
          sized ? new Type.Bits(literal.width(), literal.signed()) : Type.Simple.INTEGER,
          literal.value());
    } else if (expression instanceof Expression.BooleanLiteral literal) {
      return Value.of(literal.value());
    } else if (expression instanceof Expression.Unary unary) {
      return Operators.unary(unary.operator(), value(unary.operand(), scope));
    } else if (expression instanceof Expression.Binary binary) {
      return binary(binary, scope);
    } else if (expression instanceof Expression.Conditional conditional) {
      return conditional(conditional, scope);
    } else if (expression instanceof Expression.Cast cast) {
      return as(Declarations.type(cast.type(), scope), cast.operand(), scope);
    } else if (expression instanceof Expression.OffsetSlice slice) {
      Value whole = value(slice.target(), scope);
      return Operators.slice(whole, value(slice.low(), scope), value(slice.width(), scope).asInt());
    } else if (expression instanceof Expression.Call call) {
      return Calls.call(call, scope);
    } else if (expression instanceof Expression.ListOf list) {
      return new Value.Braces(List.of(), values(list.elements(), scope), list.rest());
    } else if (expression instanceof Expression.Struct struct) {
      return new Value.Braces(
          struct.entries().stream().map(Expression.Entry::name).toList(),
          values(struct.entries().stream().map(Expression.Entry::value).toList(), scope),
          struct.rest());
    } else if (expression instanceof Expression.Default) {
      return Value.Token.DEFAULT;
    } else if (expression instanceof Expression.Invalid) {
      return Value.Token.INVALID;
    } else if (expression instanceof Expression.StringLiteral) {
      return Value.Token.NOTHING;
    } else if (expression instanceof Expression.Name
        || expression instanceof Expression.Member
        || expression instanceof Expression.Index
        || expression instanceof Expression.Slice) {
      return place(expression, scope).get();
    }
    throw new IllegalArgumentException("no value: " + expression);
  }

  static List<Value> values(List<Expression> expressions, Scope scope) {
    List<Value> values = new ArrayList<>();
    expressions.forEach(expression -> values.add(value(expression, scope)));
    return values;
  }

  private static Value binary(Expression.Binary binary, Scope scope) {
    Value left = value(binary.left(), scope);
    boolean or = binary.operator() == BinaryOperator.OR;
    if ((or || binary.operator() == BinaryOperator.AND)
        && !scope.machine().isSupposing()
        && left.holds() == or) {
      return left;
    }
    return Operators.binary(binary.operator(), left, value(binary.right(), scope));
  }

  private static Value conditional(Expression.Conditional conditional, Scope scope) {
    Value condition = value(conditional.condition(), scope);
    boolean first = scope.machine().settled(condition).holds();
    Value chosen = value(first ? conditional.then() : conditional.otherwise(), scope);
    Type other = typeOf(first ? conditional.otherwise() : conditional.then(), scope);
    return Values.cast(chosen, Operators.common(chosen.type(), other));
  }

  /** The storage that an expression refers to. Any other value gets storage of its own. */
  static Place place(Expression expression, Scope scope) {
    if (expression instanceof Expression.Name) {
      return (Place) scope.named(expression);
    } else if (expression instanceof Expression.Member member) {
      return member(member, scope);
    } else if (expression instanceof Expression.Index index) {
      return element(index, scope);
    } else if (expression instanceof Expression.Slice slice) {
      Place whole = place(slice.target(), scope);
      Value low = value(slice.low(), scope);
      return new Place.Slice(whole, low, value(slice.high(), scope).asInt() - low.asInt() + 1);
    } else if (expression instanceof Expression.OffsetSlice slice) {
      Place whole = place(slice.target(), scope);
      return new Place.Slice(whole, value(slice.low(), scope), value(slice.width(), scope).asInt());
    }
    return new Place.Cell(value(expression, scope));
  }

  private static Place element(Expression.Index element, Scope scope) {
    Place whole = place(element.target(), scope);
    Value.Compound before = whole.compound();
    BigInteger index = scope.machine().settled(value(element.index(), scope)).number();
    if (!whole.get().equals(before)) {
      // The specification can be read to take the array before its index has changed it, or after.
      throw new Ending.Unsettled();
    }
    return index.signum() < 0 || index.compareTo(BigInteger.valueOf(before.parts().size())) >= 0
        ? new Place.Nowhere(before.type().part(0))
        : new Place.Part(whole, index.intValue(), false);
  }

  private static Place member(Expression.Member member, Scope scope) {
    if (scope.named(member.target()) instanceof Type.Enumeration type) {
      return new Place.Cell(Declarations.member(type, member.name(), scope));
    }
    Place whole = place(member.target(), scope);
    Value.Compound value = whole.compound();
    if (!value.type().is(Type.Kind.ARRAY)) {
      return new Place.Part(whole, value.type().indexOf(member.name()), false);
    }
    int next = value.nextIndex();
    return switch (member.name()) {
      case "next" -> inStack(whole, next, true, scope);
      case "last" -> inStack(whole, next - 1, false, scope);
      case "size" -> new Place.Cell(Value.of(Type.Bits.WORD, value.parts().size()));
      case "nextIndex" -> new Place.Cell(Value.of(Type.Bits.WORD, next));
      case "lastIndex" ->
          next == 0
              ? new Place.Nowhere(Type.Bits.WORD)
              : new Place.Cell(Value.of(Type.Bits.WORD, next - 1));
      default -> throw new IllegalArgumentException("no member " + member.name());
    };
  }

  private static Place inStack(Place stack, int index, boolean isNext, Scope scope) {
    if (scope.machine().isSupposing()) {
      return new Place.Nowhere(stack.compound().type().part(0));
    } else if (index < 0 || index >= stack.compound().parts().size()) {
      throw new Ending.Rejected("StackOutOfBounds");
    }
    return new Place.Part(stack, index, isNext);
  }
}
