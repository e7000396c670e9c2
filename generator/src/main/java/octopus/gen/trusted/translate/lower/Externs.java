package octopus.gen.trusted.translate.lower;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Signature;
import org.jspecify.annotations.Nullable;

/**
 * Calls of externs. One that has a model is known by its name and the shape of its arguments. Any
 * other gives chosen bits for its result and for its {@code out} and {@code inout} arguments.
 */
final class Externs {
  private final Translation translation;
  private final Terms terms;
  private final Flow flow;
  private final Conversions conversions;

  /** The instances that have a model, by path. */
  private final Map<String, ExternModel> models = new HashMap<>();

  private final Set<String> unmodelled = new LinkedHashSet<>();

  Externs(Translation translation) {
    this.translation = translation;
    this.terms = translation.terms;
    this.flow = translation.flow;
    this.conversions = translation.conversions;
  }

  /** The calls that have no model, in the order in which they were met. */
  Set<String> unmodelledCalls() {
    return unmodelled;
  }

  boolean anyCalled() {
    return !models.isEmpty() || !unmodelled.isEmpty();
  }

  Value function(Signature signature, Expression.Call call, Scope scope, Type expected) {
    String name = signature.name();
    Position position = call.position();
    boolean verifies = name.equals("verify") && signature.parameters().size() == 2;
    if (verifies) {
      flow.settle();
    }
    Scope types = new Scope("");
    List<String> generic = signature.typeParameters();
    List<Arguments.Passed> passed = translation.calls.pass(signature, generic, call, scope, types);
    List<Value> values = inOrder(signature, passed);
    Type result = translation.arguments.resultOf(signature, generic, expected, types, position);
    if (verifies && values.size() == 2) {
      flow.require(
          conversions.condition(values.get(0), position),
          conversions.convert(values.get(1), Type.Simple.ERROR, position).term());
      return Value.Word.NOTHING;
    } else if (name.equals("static_assert") && !values.isEmpty()) {
      if (conversions.condition(values.get(0), position).isFalse()) {
        throw new Refusal(position, "this static_assert fails");
      }
      return conversions.bool(terms.bool(true));
    } else if (values.size() == 1 && name.equals("port_metadata_unpack")) {
      return translation.packetReads.unpack(result, portMetadataSize(position), name, position);
    } else if (values.size() == 1
        && (name.equals("sizeInBits") || name.equals("sizeInBytes"))
        && result instanceof Type.Bits
        && values.get(0) instanceof Value.Data data) {
      long bits = Layout.bits(data.type(), true, position);
      if (bits == Layout.bits(data.type(), false, position) && bits % 8 == 0) {
        long size = name.equals("sizeInBits") ? bits : bits / 8;
        return conversions.number(result, BigInteger.valueOf(size));
      }
    }
    return unmodelled(name + "()", passed, result, position);
  }

  private int portMetadataSize(Position position) {
    Expression size = new Expression.Name(position, "PORT_METADATA_SIZE", true);
    return translation.declarations.count(size, new Scope(""), "its size", 1, Limits.WIDTH);
  }

  Value method(
      Value.ExternObject object,
      Signature signature,
      Expression.Call call,
      Scope scope,
      Type expected) {
    Position position = call.position();
    Declaration.Extern extern = object.type().declaration();
    Scope outer = new Scope("");
    List<Type> given = object.type().arguments();
    Arguments.giveTypes(extern.name(), extern.typeParameters(), given, outer, position);
    Scope types = outer.child();
    List<String> generic = new ArrayList<>(extern.typeParameters());
    generic.addAll(signature.typeParameters());
    List<Arguments.Passed> passed = translation.calls.pass(signature, generic, call, scope, types);
    Type result = translation.arguments.resultOf(signature, generic, expected, types, position);
    String cause = extern.name() + "." + signature.name() + "()";
    ExternModel model = modelOf(object);
    if (model != null) {
      Value modelled = model.call(signature.name(), inOrder(signature, passed), position);
      if (modelled != null) {
        return result == Type.Simple.VOID ? modelled : conversions.bind(modelled, result, position);
      }
      forget(model, cause);
    }
    return unmodelled(cause, passed, result, position);
  }

  private @Nullable ExternModel modelOf(Value.ExternObject object) {
    ExternModel model = models.get(object.path());
    if (model == null) {
      model = ExternModel.of(object, translation);
      if (model != null) {
        models.put(object.path(), model);
      }
    }
    return model;
  }

  /** After a call with no model, an instance's state could be anything. */
  private void forget(ExternModel model, String cause) {
    flow.write(model.state(), flow.choose(model.state().width(), cause, true));
  }

  /** The values in the order of the parameters, however the call names them. */
  private static List<Value> inOrder(Signature signature, List<Arguments.Passed> passed) {
    List<Value> values = new ArrayList<>();
    for (Parameter parameter : signature.parameters()) {
      for (Arguments.Passed argument : passed) {
        if (argument.parameter().name().equals(parameter.name())) {
          values.add(argument.value());
        }
      }
    }
    return values;
  }

  private Value unmodelled(
      String cause, List<Arguments.Passed> passed, Type result, Position position) {
    unmodelled.add(cause);
    for (Arguments.Passed argument : passed) {
      if (argument.value() instanceof Value.ExternObject object) {
        if (object.isPacket()) {
          throw Translation.unsupported(position, "passing the packet to the extern " + cause);
        }
        ExternModel model = modelOf(object);
        if (model != null) {
          forget(model, cause);
        }
      }
      if (argument.place() != null) {
        translation.places.write(
            argument.place(), conversions.arbitrary(argument.type(), cause, true));
      }
    }
    if (result == Type.Simple.VOID) {
      return Value.Word.NOTHING;
    }
    if (!result.isData()) {
      throw Translation.unsupported(position, "an extern that returns " + result);
    }
    return conversions.arbitrary(result, cause, true);
  }
}
