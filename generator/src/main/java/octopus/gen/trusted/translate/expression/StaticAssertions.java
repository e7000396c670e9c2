package octopus.gen.trusted.translate.expression;

import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Value;

/** Finds a {@code static_assert} that fails in a constant, which nothing need ever use. */
public final class StaticAssertions {
  private final Constants constants;

  public StaticAssertions(Constants constants) {
    this.constants = constants;
  }

  /** Refuses the program if the declaration is such a constant. */
  public void check(Declaration declaration, LexicalScope scope) {
    if (declaration instanceof Declaration.Constant constant) {
      check(constant.value(), scope);
    }
  }

  private void check(Expression expression, LexicalScope scope) {
    if (expression instanceof Expression.Call call) {
      boolean asserts =
          call.callee() instanceof Expression.Name callee && callee.name().equals("static_assert");
      for (Argument argument : call.arguments()) {
        check(argument.value(), scope);
        if (asserts && isFalse(argument.value(), scope)) {
          throw new Refusal(call.position(), "this static_assert fails", messages(call));
        }
      }
    } else if (expression instanceof Expression.Binary binary) {
      check(binary.left(), scope);
      check(binary.right(), scope);
    } else if (expression instanceof Expression.Unary unary) {
      check(unary.operand(), scope);
    } else if (expression instanceof Expression.Cast cast) {
      check(cast.operand(), scope);
    } else if (expression instanceof Expression.Conditional conditional) {
      check(conditional.condition(), scope);
    } else if (expression instanceof Expression.ListOf list) {
      for (Expression element : list.elements()) {
        check(element, scope);
      }
    } else if (expression instanceof Expression.Struct struct) {
      for (Expression.Entry entry : struct.entries()) {
        check(entry.value(), scope);
      }
    }
  }

  /** A condition that has no translation is about something that no parser uses. */
  private boolean isFalse(Expression condition, LexicalScope scope) {
    try {
      return constants.of(condition, Type.Simple.BOOL, scope) instanceof Value.Data data
          && data.term().isFalse();
    } catch (Refusal untranslated) {
      return false;
    }
  }

  private static String[] messages(Expression.Call call) {
    for (Argument argument : call.arguments()) {
      if (argument.value() instanceof Expression.StringLiteral message) {
        return new String[] {message.value()};
      }
    }
    return new String[0];
  }
}
