package octopus.gen.trusted.translate.statement;

import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.block.StoreBuilder;
import octopus.gen.trusted.translate.expression.Constants;
import octopus.gen.trusted.translate.expression.Expressions;
import octopus.gen.trusted.translate.expression.StaticAssertions;
import octopus.gen.trusted.translate.expression.Types;
import octopus.gen.trusted.translate.extern.Externs;
import octopus.gen.trusted.translate.operation.Places;
import octopus.gen.trusted.translate.port.SetInputs;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Closure;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Place;
import octopus.gen.trusted.translate.value.Value;

/** Declares the locals of parsers, states, functions and controls. */
final class Declarations {
  private final StoreBuilder store;
  private final Memory memory;
  private final SetInputs setInputs;

  private final Places places;
  private final Constants constants;
  private final Types types;
  private final Expressions expressions;
  private final Instances instances;
  private final Externs externs;

  Declarations(
      Memory memory,
      SetInputs setInputs,
      Places places,
      Constants constants,
      Types types,
      Expressions expressions,
      Instances instances,
      Externs externs) {
    this.store = memory.store();
    this.memory = memory;
    this.setInputs = setInputs;

    this.places = places;
    this.constants = constants;
    this.types = types;
    this.expressions = expressions;
    this.instances = instances;
    this.externs = externs;
  }

  /**
   * Runs a declaration.
   *
   * @param once whether it runs just once, before anything else, as the top parser's locals do
   */
  void declare(
      Declaration declaration, LexicalScope scope, StoreBuilder.Owner owner, boolean once) {
    String name = declaration.name();
    Position position = declaration.position();
    LexicalScope before = scope.frozen();
    if (declaration instanceof Declaration.Variable variable) {
      scope.declare(name, position, variable(variable, scope, owner, once));
    } else if (declaration instanceof Declaration.Constant constant) {
      new StaticAssertions(constants).check(constant, before);
      scope.declareLazily(name, position, () -> constant(constant, before));
    } else if (declaration instanceof Declaration.Instantiation instance) {
      scope.declareLazily(name, position, () -> instances.declared(instance, before));
      if (!once
          && Externs.isRenewed(instances.typeName(instance.type()))
          && scope.find(name) instanceof Value.ExternObject object) {
        externs.renew(object);
      }
    } else if (declaration instanceof Declaration.ValueSet set) {
      String shared = setInputs.declare(set, scope.prefix());
      scope.declareLazily(name, position, () -> valueSet(set, shared, before));
    } else if (declaration instanceof Declaration.Action action) {
      scope.declare(name, position, Closure.of(action, before));
    } else if (declaration instanceof Declaration.Unknown unknown) {
      throw Refusal.unsupported(position, unknown.construct());
    } else {
      throw new Refusal(position, "'" + name + "' cannot be declared here");
    }
  }

  private Place variable(
      Declaration.Variable variable, LexicalScope scope, StoreBuilder.Owner owner, boolean once) {
    memory.at(variable.position());
    Type type = types.data(variable.type(), scope);
    Place place = store.declare(scope.prefix() + variable.name(), type, owner, variable.position());
    Expression initializer = variable.initializer();
    if (initializer != null) {
      places.write(place, expressions.assigned(initializer, type, scope));
    } else if (once) {
      places.clear(place);
    } else {
      places.reset(place);
    }
    return place;
  }

  private Value valueSet(Declaration.ValueSet set, String name, LexicalScope scope) {
    Type element = types.data(set.element(), scope);
    int size = constants.count(set.size(), scope, "a value set's size", 0, Bounds.VALUE_SET_SIZE);
    return new Value.ValueSet(name, element, size);
  }

  Value constant(Declaration.Constant constant, LexicalScope scope) {
    return constants.of(constant.value(), types.of(constant.type(), scope), scope);
  }
}
