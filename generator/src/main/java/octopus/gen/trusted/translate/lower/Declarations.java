package octopus.gen.trusted.translate.lower;

import java.math.BigInteger;
import java.util.List;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;

/** Declares the locals of parsers, states and functions, and works out constants. */
final class Declarations {
  private final Translation translation;

  Declarations(Translation translation) {
    this.translation = translation;
  }

  /**
   * Runs a declaration.
   *
   * @param once whether it runs just once, before anything else, as the top parser's locals do
   */
  void declare(Declaration declaration, Scope scope, Store.Owner owner, boolean once) {
    String name = declaration.name();
    Position position = declaration.position();
    Scope before = scope.frozen();
    if (declaration instanceof Declaration.Variable variable) {
      scope.declare(name, position, variable(variable, scope, owner, once));
    } else if (declaration instanceof Declaration.Constant constant) {
      scope.declareLazily(name, position, () -> constant(constant, before));
    } else if (declaration instanceof Declaration.Instantiation instance) {
      scope.declareLazily(name, position, () -> translation.instances.declared(instance, before));
    } else if (declaration instanceof Declaration.ValueSet set) {
      scope.declareLazily(name, position, () -> valueSet(set, before));
    } else if (declaration instanceof Declaration.Unknown unknown) {
      throw Translation.unsupported(position, unknown.construct());
    } else {
      throw new Refusal(position, "'" + name + "' cannot be declared here");
    }
  }

  private Place variable(
      Declaration.Variable variable, Scope scope, Store.Owner owner, boolean once) {
    translation.flow.at(variable.position());
    Type type = translation.types.data(variable.type(), scope);
    Place place =
        translation.store.declare(
            scope.prefix() + variable.name(), type, owner, variable.position());
    Expression initializer = variable.initializer();
    if (initializer != null) {
      translation.places.write(place, translation.expressions.assigned(initializer, type, scope));
    } else if (once) {
      clear(place);
    } else {
      translation.places.write(place, translation.conversions.uninitialised(type, place.path()));
    }
    return place;
  }

  /** Uninitialises a variable that nothing has touched: its open values are the initial store's. */
  void clear(Place variable) {
    List<Layout.Cell> cells = Layout.cells(variable.type());
    for (int i = 0; i < cells.size(); i++) {
      if (!translation.conversions.isOpen(cells.get(i))) {
        translation.flow.write(
            (Variable) variable.sites().get(0).cells().get(i),
            translation.conversions.unwritten(cells.get(i), variable.path()));
      }
    }
  }

  private Value valueSet(Declaration.ValueSet set, Scope scope) {
    Type element = translation.types.data(set.element(), scope);
    int size = count(set.size(), scope, "a value set's size", 0, Limits.VALUE_SET_SIZE);
    return new Value.ValueSet(translation.inputs.nameOf(set, scope.prefix()), element, size);
  }

  Value constant(Declaration.Constant constant, Scope scope) {
    return constant(constant.value(), translation.types.of(constant.type(), scope), scope);
  }

  /** The value, converted to the type, of an expression that must be known at compile time. */
  Value constant(Expression expression, Type type, Scope scope) {
    Position position = expression.position();
    Value value =
        translation.flow.constant(
            () ->
                translation.conversions.bind(
                    translation.expressions.value(expression, scope), type, position));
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

  BigInteger integer(Expression expression, Scope scope) {
    if (expression instanceof Expression.IntegerLiteral literal
        && literal.width() == Expression.IntegerLiteral.UNSIZED) {
      return literal.value();
    }
    Value value = constant(expression, Type.Simple.ANY, scope);
    BigInteger number = Conversions.known(value);
    if (number == null) {
      throw new Refusal(expression.position(), "expected a number, found " + value.describe());
    }
    return number;
  }

  /** A constant that counts something. */
  int count(Expression expression, Scope scope, String what, int least, int limit) {
    BigInteger number = integer(expression, scope);
    if (number.compareTo(BigInteger.valueOf(least)) < 0) {
      throw new Refusal(expression.position(), what + " must be at least " + least);
    }
    if (number.compareTo(BigInteger.valueOf(limit)) > 0) {
      throw Limits.exceeded(expression.position(), what, limit);
    }
    return number.intValue();
  }
}
