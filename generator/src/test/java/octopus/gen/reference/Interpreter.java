package octopus.gen.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.read.p4.Programs;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Parameter.Direction;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.read.syntax.TypeReference;

/**
 * The meaning of a program, as the P4_16 specification and docs/p4.md give it. It is a second
 * opinion on the translation, so it shares no code with that and is changed only from those texts.
 * It takes a program to be well typed, and takes the first argument of {@code main} for the parser
 * and the last for the deparser.
 */
public final class Interpreter {
  private final Semantics semantics;
  private final Scope.Closure top;
  private final List<Argument> constructions;

  /** The parser type of the package's first parameter. */
  private final Declaration.Prototype place;

  private Interpreter(Program program, Semantics semantics) {
    this.semantics = semantics;
    Scope scope =
        Declarations.of(program, new Machine(semantics, "", new World(0, Map.of(), null)));
    Declaration.Instantiation main =
        (Declaration.Instantiation)
            program.declarations().stream()
                .filter(declaration -> declaration.name().equals("main"))
                .findAny()
                .orElseThrow();
    top = new Scope.Closure(main, scope.latest());
    constructions = main.arguments();
    place = prototype(prototype(main.type(), scope).parameters().get(0).type(), scope);
  }

  public static Interpreter of(String text, Semantics semantics) {
    return new Interpreter(Programs.read(text.getBytes(UTF_8)).program(), semantics);
  }

  private static Declaration.Prototype prototype(TypeReference type, Scope scope) {
    Scope.Closure closure = (Scope.Closure) scope.find(((TypeReference.Named) type).name(), true);
    return (Declaration.Prototype) closure.declaration();
  }

  Machine machine(String packet, World world) {
    return new Machine(semantics, packet, world);
  }

  /**
   * Nothing if the way through the parser depends on an undefined value.
   *
   * @param packet zeros and ones
   */
  public Optional<Behaviour> parse(String packet, World world) {
    return parse(machine(packet, world));
  }

  Optional<Behaviour> parse(Machine machine) {
    Instance parser = instance(0, machine);
    Scope scope = parameters(parser, machine);
    String error = null;
    try {
      parser.run(scope);
    } catch (Ending.Rejected rejected) {
      error = rejected.error;
    } catch (Ending.Unsettled unsettled) {
      return Optional.empty();
    }
    Map<String, String> outputs = new LinkedHashMap<>();
    for (Parameter parameter : parser.parameters()) {
      if (Calls.isWritten(parameter)) {
        Value value = ((Place) scope.find(parameter.name(), false)).get();
        machine.parsed.put(parameter.name(), value);
        Behaviour.flatten(parameter.name(), value, outputs);
      }
    }
    boolean accepted = error == null || (machine.isBmv2() && error.equals("NoError"));
    return Optional.of(
        new Behaviour(
            accepted, accepted ? "NoError" : error, machine.cursor(), machine.ranOut, outputs));
  }

  /**
   * The bits that the deparser emits; nothing if they depend on an undefined value. If the machine
   * has parsed, a parameter has what the parser left under its name, and otherwise it is an input.
   */
  Optional<String> deparse(Machine machine) {
    Instance deparser = instance(constructions.size() - 1, machine);
    try {
      deparser.run(parameters(deparser, machine));
    } catch (Ending.Unsettled unsettled) {
      return Optional.empty();
    }
    return Optional.of(machine.emitted.toString());
  }

  private Instance instance(int index, Machine machine) {
    Expression.Call call = (Expression.Call) constructions.get(index).value();
    Scope outer = top.open(machine);
    return Calls.construct(
        (Scope.Closure) outer.named(call.callee()),
        call.typeArguments(),
        call.arguments(),
        outer,
        "");
  }

  private Scope parameters(Instance instance, Machine machine) {
    List<Parameter> parameters = instance.parameters();
    Scope scope = instance.inside.open(machine);
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      Value parsed = machine.parsed.get(parameter.name());
      boolean isMetadata =
          instance.closure.declaration() instanceof Declaration.Parser && isUserMetadata(i);
      scope =
          scope.with(
              parameter.name(),
              parsed == null
                  ? argument(parameter, isMetadata, instance.closure.open(machine))
                  : new Place.Cell(parsed));
    }
    return scope;
  }

  private boolean isUserMetadata(int index) {
    Parameter parameter = place.parameters().get(index);
    return parameter.direction() == Direction.INOUT
        && parameter.type() instanceof TypeReference.Named named
        && place.typeParameters().contains(named.name());
  }

  private Object argument(Parameter parameter, boolean userMetadata, Scope scope) {
    if (parameter.direction() == Direction.NONE) {
      String type = ((TypeReference.Named) parameter.type()).name();
      return Calls.construct(
          (Scope.Closure) scope.find(type, true), List.of(), List.of(), scope, "");
    }
    Type type = Declarations.type(parameter.type(), scope);
    World world = scope.machine().world;
    if (parameter.direction() == Direction.OUT) {
      return new Place.Cell(scope.machine().uninitialised(type));
    }
    return new Place.Cell(
        userMetadata && semantics.uninitialisedZero()
            ? zeroed(parameter.name(), (Type.Compound) type, scope.machine())
            : world.input(parameter.name(), type));
  }

  /** A field that a packet can bring back with it stays an input. */
  private static Value zeroed(String path, Type.Compound type, Machine machine) {
    Value.Compound value = (Value.Compound) machine.uninitialised(type);
    for (int i = 0; i < type.parts().size(); i++) {
      if (type.parts().get(i).annotation("field_list").isPresent()) {
        value = value.with(i, machine.world.input(type.path(path, i), type.part(i)));
      }
    }
    return value;
  }
}
