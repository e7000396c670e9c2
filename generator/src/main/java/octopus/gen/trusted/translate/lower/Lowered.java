package octopus.gen.trusted.translate.lower;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Program;
import org.jspecify.annotations.Nullable;

/** A parser as an automaton, with what a claim needs to know of its source. */
public final class Lowered {
  private final Source source;
  private final Automaton automaton;
  private final List<Port> outputs;
  private final List<Port.Input> inputs;
  private final Set<String> ambiguousValueSets;
  private final List<String> namesWithCodes;
  private final List<String> unmodelledCalls;

  /** Each parameter's value before the parser runs, unless it is {@code out}, and after. */
  private final Map<String, Value> before = new LinkedHashMap<>();

  private final Map<String, Value> after = new LinkedHashMap<>();

  /** What is translated, and how. */
  private record Source(
      Terms terms, Side side, Program program, TopParser top, Semantics semantics) {}

  /**
   * Translates a parser, or throws a {@code Refusal}. Cycles that consume nothing are kept.
   *
   * @param parser null for the one that {@code main} is given
   */
  public static Lowered of(
      Terms terms, Side side, Program program, @Nullable String parser, Semantics semantics) {
    Source source = new Source(terms, side, program, TopParser.find(program, parser), semantics);
    Lowered first = new Lowered(source, Map.of(), Set.of());
    return first.ambiguousValueSets.isEmpty() ? first : first.withInputs(Map.of());
  }

  /** The same parser, reading other inputs in place of some of its parameters' own. */
  public Lowered withInputs(Map<Variable, Variable> replacements) {
    return new Lowered(source, replacements, ambiguousValueSets);
  }

  private Lowered(Source source, Map<Variable, Variable> aliases, Set<String> ambiguous) {
    this.source = source;
    Declaration.Parser parser = source.top().declaration();
    Inputs given = new Inputs(source.terms(), parser.name(), aliases, ambiguous);
    Translation translation =
        new Translation(source.terms(), source.side(), source.program(), source.semantics(), given);
    Map<Integer, Place> written = new LinkedHashMap<>();
    Scope parameters = declareParameters(translation, written);
    Map<Variable, State.Assignment> entry = new HashMap<>(translation.flow.start.writes);
    translation.parsers.run(parser, parameters, translation.flow.accept);
    Assembly assembly = new Assembly(translation);
    Outputs found = new Outputs(source.terms(), assembly, entry);
    for (Map.Entry<Integer, Place> parameter : written.entrySet()) {
      found.add(parameter.getKey(), parameter.getValue());
    }
    this.automaton =
        new Automaton(
            source.side(),
            source.top().name(),
            assembly.variables(),
            assembly.states(),
            Legends.of(translation, assembly));
    this.outputs = found.ports();
    this.inputs = given.ofParameters();
    this.ambiguousValueSets = given.ambiguous();
    this.unmodelledCalls = List.copyOf(translation.externs.unmodelledCalls());
    this.namesWithCodes = List.copyOf(translation.codes.names());
  }

  /** Also puts the {@code out} and {@code inout} parameters into {@code written}, by index. */
  private Scope declareParameters(Translation translation, Map<Integer, Place> written) {
    TopParser top = source.top();
    Declaration.Parser parser = top.declaration();
    Flow flow = translation.flow;
    flow.start.position = parser.position();
    flow.at(parser.position());
    // This is right wherever the packet ends, and every other way to reject overwrites it.
    flow.write(translation.store.error, flow.error("PacketTooShort"));
    Scope global = new Scope("");
    List<Type> types = translation.types.all(top.typeArguments(), global);
    Scope scope =
        translation
            .instances
            .parser(parser, types, top.arguments(), global, "", parser.position())
            .scope();
    Scope parameters = scope.child();
    for (int i = 0; i < parser.parameters().size(); i++) {
      Parameter parameter = parser.parameters().get(i);
      Value value = parameter(translation, i, translation.types.of(parameter.type(), scope));
      parameters.declare(parameter.name(), parameter.position(), value);
      if (value instanceof Place place) {
        written.put(i, place);
        value = new Value.Data(place.type(), place.sites().get(0).cells());
      }
      after.put(parameter.name(), value);
    }
    return parameters;
  }

  private Value parameter(Translation translation, int index, Type type) {
    Parameter parameter = source.top().declaration().parameters().get(index);
    String name = parameter.name();
    Position position = parameter.position();
    if (type instanceof Type.Extern extern) {
      Value.ExternObject object = new Value.ExternObject(extern, name);
      for (Value other : before.values()) {
        if (object.isPacket() && other instanceof Value.ExternObject known && known.isPacket()) {
          throw Translation.unsupported(position, "a parser with two packets");
        }
      }
      before.put(name, object);
      return object;
    }
    if (!type.isData()) {
      throw Translation.unsupported(position, "a parameter of type " + type);
    }
    boolean out = parameter.direction() == Parameter.Direction.OUT;
    boolean inout = parameter.direction() == Parameter.Direction.INOUT;
    if (out) {
      Place place = translation.store.declare(name, type, Store.Owner.OUTPUT, position);
      translation.declarations.clear(place);
      return place;
    }
    Value.Data given =
        inout && source.semantics().uninitialisedZero() && source.top().isUserMetadata(index, type)
            ? translation.conversions.uninitialised(type, name)
            : translation.inputs.parameter(index, parameter, type);
    before.put(name, given);
    if (!inout) {
      return given;
    }
    Place place = translation.store.declare(name, type, Store.Owner.OUTPUT, position);
    translation.places.write(place, given);
    return place;
  }

  public Automaton automaton() {
    return automaton;
  }

  /** The names of the parameters, in order. */
  public List<String> parameters() {
    return List.copyOf(after.keySet());
  }

  /** Each header, followed by its fields, and each other field, in the order of declaration. */
  public List<Port> outputs() {
    return outputs;
  }

  public List<Port.Input> inputs() {
    return inputs;
  }

  /** The externs with no model that the parser calls, such as {@code register.write()}. */
  public List<String> unmodelledCalls() {
    return unmodelledCalls;
  }

  /** Refuses two parsers in which one number would stand for different errors or enum members. */
  public void requireComparable(Lowered other) {
    Position position = other.source.program().position();
    Codes codes = new Codes(position);
    for (List<String> names : List.of(namesWithCodes, other.namesWithCodes)) {
      for (String name : names) {
        codes.declare(name, position);
      }
    }
  }

  Program program() {
    return source.program();
  }

  /** The parameters as the parser is given them, or as it leaves them. */
  Map<String, Value> values(boolean initial) {
    return initial ? before : after;
  }
}
