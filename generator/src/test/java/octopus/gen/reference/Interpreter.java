package octopus.gen.reference;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Parameter.Direction;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.read.syntax.TypeReference;

/**
 * The meaning of a program, as the P4_16 specification and docs/p4.md give it. It is a second
 * opinion on the translation, so it shares no code with that and is changed only from those texts.
 * It takes a program to be well typed, and runs the first parser that {@code main} is given.
 */
public final class Interpreter {
  private final Semantics semantics;
  private final Scope.Closure top;
  private final Expression.Call construction;

  /** The parser type of the package's first parameter. */
  private final Declaration.Prototype place;

  public Interpreter(Program program, Semantics semantics) {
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
    construction = (Expression.Call) main.arguments().get(0).value();
    place = prototype(prototype(main.type(), scope).parameters().get(0).type(), scope);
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
    Scope outer = top.open(machine);
    Instance instance =
        Calls.construct(
            (Scope.Closure) outer.named(construction.callee()),
            construction.typeArguments(),
            construction.arguments(),
            outer,
            "");
    List<Parameter> parameters = ((Declaration.Parser) instance.closure.declaration()).parameters();
    Scope typed = instance.closure.open(machine);
    Scope scope = instance.inside.open(machine);
    for (int i = 0; i < parameters.size(); i++) {
      scope = scope.with(parameters.get(i).name(), argument(parameters.get(i), i, typed));
    }
    String error = null;
    try {
      Parsers.run(instance, scope);
    } catch (Ending.Rejected rejected) {
      error = rejected.error;
    } catch (Ending.Unsettled unsettled) {
      return Optional.empty();
    }
    Map<String, String> outputs = new LinkedHashMap<>();
    for (Parameter parameter : parameters) {
      if (Calls.isWritten(parameter)) {
        Behaviour.flatten(
            parameter.name(), ((Place) scope.find(parameter.name(), false)).get(), outputs);
      }
    }
    boolean accepted = error == null || (machine.isBmv2() && error.equals("NoError"));
    return Optional.of(
        new Behaviour(
            accepted, accepted ? "NoError" : error, machine.cursor(), machine.ranOut, outputs));
  }

  private Object argument(Parameter parameter, int index, Scope scope) {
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
    boolean userMetadata =
        parameter.direction() == Direction.INOUT
            && place.parameters().get(index).type() instanceof TypeReference.Named named
            && place.typeParameters().contains(named.name());
    return new Place.Cell(
        userMetadata && semantics.uninitialisedZero()
            ? zeroed(parameter.name(), (Type.Compound) type, world)
            : world.input(parameter.name(), type));
  }

  /** A field that a packet can bring back with it stays an input. */
  private static Value zeroed(String path, Type.Compound type, World world) {
    Value.Compound value = (Value.Compound) Values.zero(type);
    for (int i = 0; i < type.parts().size(); i++) {
      if (type.parts().get(i).annotation("field_list").isPresent()) {
        value = value.with(i, world.input(type.path(path, i), type.part(i)));
      }
    }
    return value;
  }
}
