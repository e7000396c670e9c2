package octopus.gen.trusted.translate.expression;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Signature;
import octopus.gen.trusted.read.syntax.TypeReference;
import octopus.gen.trusted.translate.block.StoreBuilder;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.operation.Places;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.ExternCall;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Passed;
import octopus.gen.trusted.translate.value.Place;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** Matches a call's arguments with parameters, infers its type arguments and copies values in. */
public final class ArgumentPassing {
  private final StoreBuilder store;
  private final Conversions conversions;
  private final Places places;
  private final Types types;
  private final Expressions expressions;

  /** A parameter and the expression for it. */
  public record Pair(Parameter parameter, Expression value, boolean byDefault) {}

  public ArgumentPassing(
      StoreBuilder store,
      Conversions conversions,
      Places places,
      Types types,
      Expressions expressions) {
    this.store = store;
    this.conversions = conversions;
    this.places = places;
    this.types = types;
    this.expressions = expressions;
  }

  /** The first of some overloads that the arguments fit, preferring one that needs no default. */
  public static Signature overload(
      String name, List<Signature> overloads, List<Argument> arguments, Position position) {
    Signature chosen = null;
    for (Signature signature : overloads) {
      if (fault(signature.parameters(), arguments) == null
          && (chosen == null || signature.parameters().size() < chosen.parameters().size())) {
        chosen = signature;
      }
    }
    if (chosen == null) {
      throw new Refusal(
          position,
          overloads.size() == 1
              ? "'" + name + "' " + fault(overloads.get(0).parameters(), arguments)
              : "no '" + name + "' takes these arguments");
    }
    return chosen;
  }

  /** In the order of evaluation: the arguments as written, then the defaults. */
  public static List<Pair> pair(
      String name, List<Parameter> parameters, List<Argument> arguments, Position position) {
    String fault = fault(parameters, arguments);
    if (fault != null) {
      throw new Refusal(position, "'" + name + "' " + fault);
    }
    List<Pair> pairs = new ArrayList<>();
    boolean[] given = new boolean[parameters.size()];
    for (int i = 0; i < arguments.size(); i++) {
      int index = indexOf(parameters, arguments.get(i), i);
      given[index] = true;
      pairs.add(new Pair(parameters.get(index), arguments.get(i).value(), false));
    }
    for (int i = 0; i < given.length; i++) {
      Expression fallback = parameters.get(i).defaultValue();
      if (!given[i] && fallback != null) {
        pairs.add(new Pair(parameters.get(i), fallback, true));
      }
    }
    return pairs;
  }

  /** Why the arguments do not fit, or null if they do. */
  private static @Nullable String fault(List<Parameter> parameters, List<Argument> arguments) {
    if (arguments.size() > parameters.size()) {
      return "takes at most " + parameters.size() + " arguments, not " + arguments.size();
    }
    boolean[] given = new boolean[parameters.size()];
    for (int i = 0; i < arguments.size(); i++) {
      int index = indexOf(parameters, arguments.get(i), i);
      if (index < 0) {
        return "has no parameter '" + arguments.get(i).name() + "'";
      } else if (given[index]) {
        return "is given '" + parameters.get(index).name() + "' twice";
      }
      given[index] = true;
    }
    for (int i = 0; i < given.length; i++) {
      Parameter parameter = parameters.get(i);
      if (!given[i] && parameter.defaultValue() == null && !isOptional(parameter)) {
        return "needs an argument for '" + parameter.name() + "'";
      }
    }
    return null;
  }

  private static int indexOf(List<Parameter> parameters, Argument argument, int position) {
    if (argument.name() == null) {
      return position;
    }
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).name().equals(argument.name())) {
        return i;
      }
    }
    return -1;
  }

  private static boolean isOptional(Parameter parameter) {
    for (Annotation annotation : parameter.annotations()) {
      if (annotation.name().equals("optional")) {
        return true;
      }
    }
    return false;
  }

  /** Declares the type arguments that are written out, if any are. */
  public static void giveTypes(
      String name,
      List<String> parameters,
      List<Type> types,
      LexicalScope callee,
      Position position) {
    if (!types.isEmpty() && types.size() != parameters.size()) {
      throw new Refusal(position, "'" + name + "' takes " + parameters.size() + " type arguments");
    }
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i) != Type.Simple.ANY) {
        callee.declare(parameters.get(i), position, new Value.TypeName(types.get(i)));
      }
    }
  }

  /**
   * Evaluates the arguments.
   *
   * @param generic the callee's type parameters; those it lacks so far are inferred and declared
   */
  public List<Passed> pass(
      List<Pair> pairs, List<String> generic, LexicalScope caller, LexicalScope callee) {
    List<Passed> evaluated = new ArrayList<>();
    for (Pair pair : pairs) {
      Parameter parameter = pair.parameter();
      Position position = pair.value().position();
      Value value = expressions.reference(pair.value(), pair.byDefault() ? callee : caller);
      boolean out = parameter.direction() == Parameter.Direction.OUT;
      Place place = null;
      if (out
          ? value != Value.Word.DONT_CARE
          : parameter.direction() == Parameter.Direction.INOUT) {
        place = Places.writable(value, position);
      }
      String path = value instanceof Place source ? source.path() : "";
      value = out ? Value.Word.NOTHING : places.load(value);
      if (!generic.isEmpty()) {
        Type actual = place == null ? Conversions.typeOf(value, position) : place.type();
        if (actual != null) {
          infer(parameter.type(), actual, generic, callee);
        }
      }
      evaluated.add(new Passed(parameter, Type.Simple.ANY, value, place, path, position));
    }
    List<Passed> passed = new ArrayList<>();
    for (Passed argument : evaluated) {
      passed.add(typed(argument, generic, callee));
    }
    return passed;
  }

  /** Evaluates the arguments of a function or a method, declaring its type arguments. */
  public List<Passed> pass(
      Signature signature,
      List<String> generic,
      Expression.Call call,
      LexicalScope caller,
      LexicalScope callee) {
    String name = signature.name();
    List<Type> given = types.all(call.typeArguments(), caller);
    giveTypes(name, signature.typeParameters(), given, callee, call.position());
    List<Pair> pairs = pair(name, signature.parameters(), call.arguments(), call.position());
    return pass(pairs, generic, caller, callee);
  }

  private Passed typed(Passed argument, List<String> generic, LexicalScope callee) {
    Type type = typeOf(argument.parameter(), argument.value(), generic, callee);
    Place place = argument.place();
    if (place != null && !Type.same(place.type(), type)) {
      throw new Refusal(argument.position(), "expected " + type + ", found " + place.type());
    }
    Value value =
        argument.isOut()
            ? argument.value()
            : conversions.bind(argument.value(), type, argument.position());
    return new Passed(
        argument.parameter(), type, value, place, argument.path(), argument.position());
  }

  /** Declares the type parameters that a parameter's value settles. */
  public static void infer(
      Parameter parameter, Value value, List<String> generic, LexicalScope callee) {
    Type actual = generic.isEmpty() ? null : Conversions.typeOf(value, parameter.position());
    if (actual != null) {
      infer(parameter.type(), actual, generic, callee);
    }
  }

  /** A parameter's type, or {@code _} if it is a type parameter that the value does not settle. */
  public Type typeOf(Parameter parameter, Value value, List<String> generic, LexicalScope callee) {
    infer(parameter, value, generic, callee);
    return isOpen(parameter.type(), generic, callee)
        ? Type.Simple.ANY
        : types.of(parameter.type(), callee);
  }

  /** The type of a call's result, for which the type that is expected may have to stand in. */
  public Type resultOf(
      Signature signature,
      List<String> generic,
      Type expected,
      LexicalScope callee,
      Position call) {
    TypeReference result = signature.result();
    if (result == null) {
      return Type.Simple.VOID;
    }
    if (expected.isData()) {
      infer(result, expected, generic, callee);
    }
    if (isOpen(result, generic, callee)) {
      throw new Refusal(
          call,
          "the type of the result of '" + signature.name() + "' cannot be inferred",
          "give it as a type argument");
    }
    return types.of(result, callee);
  }

  /**
   * Evaluates the arguments of a call that has no body.
   *
   * @param owner the type of the object whose method it is, or null for a function
   */
  public ExternCall toExtern(
      Type.@Nullable Extern owner,
      Signature signature,
      Expression.Call call,
      LexicalScope caller,
      Type expected) {
    Position position = call.position();
    LexicalScope outer = new LexicalScope("");
    List<String> generic = new ArrayList<>();
    if (owner != null) {
      Declaration.Extern extern = owner.declaration();
      giveTypes(extern.name(), extern.typeParameters(), owner.arguments(), outer, position);
      generic.addAll(extern.typeParameters());
    }
    generic.addAll(signature.typeParameters());
    LexicalScope callee = outer.child();
    List<Passed> passed = pass(signature, generic, call, caller, callee);
    Type result = resultOf(signature, generic, expected, callee, position);
    List<String> unshown = new ArrayList<>(signature.typeParameters());
    for (Passed argument : passed) {
      unshown.removeIf(name -> names(argument.parameter().type(), name));
    }
    List<Type> given = new ArrayList<>();
    for (String name : unshown) {
      if (!names(signature.result(), name) && callee.find(name) instanceof Value.TypeName type) {
        given.add(type.type());
      }
    }
    return new ExternCall(signature, passed, given, result, position);
  }

  private static boolean names(@Nullable TypeReference reference, String name) {
    return reference instanceof TypeReference.Named named
        && !named.global()
        && named.name().equals(name);
  }

  private static boolean isOpen(
      TypeReference reference, List<String> generic, LexicalScope callee) {
    return reference instanceof TypeReference.Named named
        && !named.global()
        && generic.contains(named.name())
        && callee.find(named.name()) == null;
  }

  private static void infer(
      TypeReference pattern, Type actual, List<String> generic, LexicalScope scope) {
    List<TypeReference> patterns = List.of();
    if (pattern instanceof TypeReference.Named named) {
      if (isOpen(pattern, generic, scope)) {
        scope.declare(named.name(), pattern.position(), new Value.TypeName(actual));
      }
      patterns = named.arguments();
    } else if (pattern instanceof TypeReference.Tuple tuple) {
      patterns = tuple.elements();
    } else if (pattern instanceof TypeReference.Array array && actual instanceof Type.Array given) {
      infer(array.element(), given.element(), generic, scope);
    }
    List<Type> actuals =
        actual instanceof Type.Aggregate aggregate
            ? aggregate.arguments()
            : actual instanceof Type.Extern extern ? extern.arguments() : List.of();
    for (int i = 0; i < Math.min(patterns.size(), actuals.size()); i++) {
      infer(patterns.get(i), actuals.get(i), generic, scope);
    }
  }

  /** Gives the callee a variable of its own for an argument, and copies the argument in. */
  public Place copyIn(Passed argument, LexicalScope callee, StoreBuilder.Owner owner) {
    if (!argument.type().isData()) {
      throw new Refusal(
          argument.position(),
          "the type of '" + argument.parameter().name() + "' cannot be inferred or is not data");
    }
    String name = callee.prefix() + argument.parameter().name();
    Place own = store.declare(name, argument.type(), owner, argument.position());
    enter(argument, own);
    return own;
  }

  /** Writes the value with which a parameter begins. */
  public void enter(Passed argument, Place parameter) {
    if (argument.isOut()) {
      places.reset(parameter);
    } else {
      places.write(parameter, (Value.Data) argument.value());
    }
  }

  /** A parameter's own variable and the argument that it is copied out to. */
  public record Copy(Place parameter, Place argument) {}

  public void copyOut(List<Copy> copies) {
    for (Copy copy : copies) {
      places.write(copy.argument(), places.read(copy.parameter()));
    }
  }
}
