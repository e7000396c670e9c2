package octopus.gen.trusted.translate.statement;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.translate.expression.Constants;
import octopus.gen.trusted.translate.extern.CallShape;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Value;

/**
 * Gives each extern instance the identity under which the two sides share it: its control-plane
 * name, its type, its constructor's arguments and its annotations. An instance of which one of
 * these cannot be told has none, and is never taken for another.
 */
final class ExternInstances {
  /** Annotations that only name or describe. */
  private static final Set<String> INERT =
      Set.of("name", "hidden", "id", "noWarn", "brief", "description");

  private final Constants constants;

  /** For each control-plane name, the path of the instance that has it. */
  private final Map<String, String> owners = new HashMap<>();

  ExternInstances(Constants constants) {
    this.constants = constants;
  }

  Value.ExternObject of(
      Type.Extern type,
      Declaration.Instantiation instance,
      LexicalScope scope,
      String path,
      String name) {
    CallShape shape = new CallShape().quoted(name).word(type.toString());
    for (Type argument : type.arguments()) {
      shape.word("<").type(argument);
    }
    owners.putIfAbsent(name, path);
    if (instance.hasMethods() || !path.equals(owners.get(name))) {
      shape.incomplete();
    }
    for (Annotation annotation : instance.annotations()) {
      if (INERT.contains(annotation.name())) {
        continue;
      }
      if (annotation.text() == null) {
        shape.incomplete();
      } else {
        shape.word("@" + annotation.name()).quoted(annotation.text());
      }
    }
    for (Argument argument : instance.arguments()) {
      shape.word(argument.name() == null ? "," : argument.name() + ":");
      try {
        Value value = constants.of(argument.value(), Type.Simple.ANY, scope);
        // The compiler gives a number its parameter's type.
        BigInteger number = Conversions.known(value);
        shape.value(number == null ? value : new Value.Int(number));
      } catch (Refusal e) {
        // It may be anything that P4 allows, such as a control, and matters only to a result.
        shape.incomplete();
      }
    }
    return new Value.ExternObject(type, path, shape.fixed().isComplete() ? shape.text() : null);
  }
}
