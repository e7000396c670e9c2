package octopus.gen.trusted.translate.statement;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Signature;
import octopus.gen.trusted.translate.expression.ArgumentPassing;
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
    try {
      addArguments(type.declaration(), instance, scope, shape);
    } catch (Refusal e) {
      // An argument may be anything that P4 allows, such as a control, and matters only to a
      // result.
      shape.incomplete();
    }
    return new Value.ExternObject(type, path, shape.fixed().isComplete() ? shape.text() : null);
  }

  /** In the order of the constructor's parameters, whether they are named, placed or defaults. */
  private void addArguments(
      Declaration.Extern extern,
      Declaration.Instantiation instance,
      LexicalScope scope,
      CallShape shape) {
    List<Signature> constructors = new ArrayList<>(extern.methods());
    constructors.removeIf(method -> method.result() != null);
    Position position = instance.position();
    List<Parameter> parameters =
        constructors.isEmpty()
            ? List.of()
            : ArgumentPassing.overload(extern.name(), constructors, instance.arguments(), position)
                .parameters();
    List<ArgumentPassing.Pair> pairs =
        ArgumentPassing.pair(extern.name(), parameters, instance.arguments(), position);
    pairs.sort(Comparator.comparingInt(pair -> parameters.indexOf(pair.parameter())));
    for (ArgumentPassing.Pair pair : pairs) {
      Value value =
          constants.of(
              pair.value(), Type.Simple.ANY, pair.byDefault() ? new LexicalScope("") : scope);
      // The compiler gives a number its parameter's type.
      BigInteger number = Conversions.known(value);
      shape
          .word(pair.parameter().name() + ":")
          .value(number == null ? value : new Value.Int(number));
    }
  }
}
