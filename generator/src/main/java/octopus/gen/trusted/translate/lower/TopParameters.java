package octopus.gen.trusted.translate.lower;

import java.util.LinkedHashMap;
import java.util.Map;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.translate.block.StoreBuilder;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.operation.Places;
import octopus.gen.trusted.translate.port.SharedInputs;
import octopus.gen.trusted.translate.statement.Interpreter;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Place;
import octopus.gen.trusted.translate.value.Value;

/** The parameters of the top parser: what the architecture gives it, and what it leaves. */
final class TopParameters {
  private final TopParser top;
  private final Semantics semantics;
  private final StoreBuilder store;
  private final SharedInputs inputs;
  private final Conversions conversions;
  private final Places places;

  /** Each parameter's value before the parser runs, unless it is {@code out}, and after. */
  private final Map<String, Value> before = new LinkedHashMap<>();

  private final Map<String, Value> after = new LinkedHashMap<>();
  private final Map<Integer, Place> written = new LinkedHashMap<>();

  TopParameters(
      TopParser top,
      Semantics semantics,
      StoreBuilder store,
      SharedInputs inputs,
      Conversions conversions,
      Places places) {
    this.top = top;
    this.semantics = semantics;
    this.store = store;
    this.inputs = inputs;
    this.conversions = conversions;
    this.places = places;
  }

  /** Gives each its first value, and returns the scope that holds them. */
  LexicalScope declare(Interpreter interpreter) {
    Declaration.Parser parser = top.declaration();
    Value.ParserObject instance =
        interpreter.construct(parser, top.typeArguments(), top.arguments());
    LexicalScope parameters = instance.arguments().child();
    for (int i = 0; i < parser.parameters().size(); i++) {
      Parameter parameter = parser.parameters().get(i);
      Value value = parameter(i, interpreter.type(parameter.type(), instance.types()));
      parameters.declare(parameter.name(), parameter.position(), value);
      if (value instanceof Place place) {
        written.put(i, place);
        value = new Value.Data(place.type(), place.sites().get(0).cells());
      }
      after.put(parameter.name(), value);
    }
    return parameters;
  }

  private Value parameter(int index, Type type) {
    Parameter parameter = top.declaration().parameters().get(index);
    String name = parameter.name();
    Position position = parameter.position();
    if (type instanceof Type.Extern extern) {
      Value.ExternObject object = new Value.ExternObject(extern, name, extern + " #" + (index + 1));
      for (Value other : before.values()) {
        if (object.isPacket() && other instanceof Value.ExternObject known && known.isPacket()) {
          throw Refusal.unsupported(position, "a parser with two packets");
        }
      }
      before.put(name, object);
      return object;
    }
    if (!type.isData()) {
      throw Refusal.unsupported(position, "a parameter of type " + type);
    }
    boolean out = parameter.direction() == Parameter.Direction.OUT;
    boolean inout = parameter.direction() == Parameter.Direction.INOUT;
    if (out) {
      Place place = store.declare(name, type, StoreBuilder.Owner.OUTPUT, position);
      places.clear(place);
      return place;
    }
    boolean cleared = inout && semantics.uninitialisedZero() && top.isUserMetadata(index);
    Value.Data given =
        inputs.parameter(
            index,
            parameter,
            type,
            cleared ? conversions.uninitialised(type, name) : null,
            !semantics.fromWire());
    before.put(name, given);
    if (!inout) {
      return given;
    }
    Place place = store.declare(name, type, StoreBuilder.Owner.OUTPUT, position);
    places.write(place, given);
    return place;
  }

  /** Tells a frame's way in what the architecture gives, and lets claims name what lies ahead. */
  void connect(Wire wire) {
    for (Map.Entry<String, Value> parameter : after.entrySet()) {
      if (before.get(parameter.getKey()) instanceof Value.Data given) {
        wire.given(given);
      } else if (parameter.getValue() instanceof Value.Data own) {
        before.computeIfAbsent(parameter.getKey(), name -> wire.ahead(own.type()));
      }
    }
  }

  /** The {@code out} and {@code inout} parameters, by index. */
  Map<Integer, Place> written() {
    return written;
  }

  /** By name, as the parser is given them, or as it leaves them. */
  Map<String, Value> values(boolean initial) {
    return initial ? before : after;
  }
}
