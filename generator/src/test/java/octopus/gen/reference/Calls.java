package octopus.gen.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Parameter.Direction;
import octopus.gen.trusted.read.syntax.Signature;
import octopus.gen.trusted.read.syntax.TypeReference;
import org.jspecify.annotations.Nullable;

/** Finds what a call calls, and calls it by copy-in and copy-out. */
final class Calls {
  private Calls() {}

  static Value call(Expression.Call call, Scope scope) {
    if (call.callee() instanceof Expression.Name name) {
      Scope.Closure closure =
          (Scope.Closure) scope.find(name.name(), name.global(), meaning -> fits(meaning, call));
      return closure.declaration() instanceof Declaration.Action
          ? action(closure, call, scope)
          : function(closure, call, scope);
    }
    Expression.Member method = (Expression.Member) call.callee();
    Object receiver = scope.named(method.target());
    if (receiver instanceof Scope.Closure type && method.name().equals("apply")) {
      String prefix = type.declaration().name() + ".";
      receiver = construct(type, call.typeArguments(), List.of(), scope, prefix);
    }
    if (!(receiver instanceof Instance instance)) {
      return Methods.call(method, call.arguments(), scope);
    } else if (instance.closure.declaration() instanceof Declaration.Extern extern) {
      Signature signature =
          extern.methods().stream()
              .filter(each -> each.name().equals(method.name()) && accepts(each, call))
              .findFirst()
              .orElseThrow();
      return extern.name().startsWith("packet_")
          ? PacketMethods.call(signature, call, scope)
          : invoke(
              signature,
              instance.closure,
              call,
              scope,
              inner -> Externs.call(instance, signature, inner));
    }
    apply(instance, call, scope);
    return Value.Token.NOTHING;
  }

  private static boolean fits(Object meaning, Expression.Call call) {
    return meaning instanceof Scope.Closure closure
        && (closure.declaration() instanceof Declaration.Function function
            ? accepts(function.signature(), call)
            : closure.declaration() instanceof Declaration.Action);
  }

  /** Overloads are told apart by how many arguments there are, and by their names. */
  private static boolean accepts(Signature signature, Expression.Call call) {
    List<Parameter> left = new ArrayList<>(signature.parameters());
    for (Argument argument : call.arguments()) {
      String name =
          argument.name() == null && !left.isEmpty() ? left.get(0).name() : argument.name();
      if (!left.removeIf(parameter -> parameter.name().equals(name))) {
        return false;
      }
    }
    return left.stream().allMatch(parameter -> parameter.defaultValue() != null);
  }

  static Parameter parameterOf(List<Parameter> parameters, List<Argument> arguments, int index) {
    String name = arguments.get(index).name();
    return name == null
        ? parameters.get(index)
        : parameters.stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
  }

  private static Value function(Scope.Closure closure, Expression.Call call, Scope scope) {
    Declaration.Function function = (Declaration.Function) closure.declaration();
    return invoke(
        function.signature(),
        closure,
        call,
        scope,
        inner -> {
          if (function.body() == null) {
            return Externs.call(null, function.signature(), inner);
          }
          return Statements.execute(function.body(), inner) instanceof Statements.Return back
              ? back.value()
              : Value.Token.NOTHING;
        });
  }

  private static Value invoke(
      Signature signature,
      Scope.Closure closure,
      Expression.Call call,
      Scope scope,
      Function<Scope, Value> body) {
    Frame frame = new Frame(signature.parameters(), call.arguments(), scope);
    Scope typed = frame.typed(closure, signature.typeParameters(), call.typeArguments());
    Type result = Declarations.type(signature.result(), typed);
    if (scope.machine().isSupposing()) {
      return Values.undefined(result, false);
    }
    Value value = body.apply(frame.copyIn(typed, typed));
    frame.copyOut();
    return Values.cast(value, result);
  }

  private static Value action(Scope.Closure closure, Expression.Call call, Scope scope) {
    Declaration.Action action = (Declaration.Action) closure.declaration();
    Frame frame = new Frame(action.parameters(), call.arguments(), scope);
    Scope outer = closure.open(scope.machine());
    Statements.execute(action.body().get(), frame.copyIn(outer, outer));
    frame.copyOut();
    return Value.Token.NOTHING;
  }

  /** The arguments are copied out also if a parser rejects. */
  private static void apply(Instance instance, Expression.Call call, Scope scope) {
    Frame frame = new Frame(instance.parameters(), call.arguments(), scope);
    Machine machine = scope.machine();
    try {
      instance.run(frame.copyIn(instance.closure.open(machine), instance.inside.open(machine)));
    } finally {
      frame.copyOut();
    }
  }

  static Instance construct(
      Scope.Closure closure,
      List<TypeReference> typeArguments,
      List<Argument> arguments,
      Scope scope,
      String prefix) {
    Declaration declared = closure.declaration();
    List<String> generic;
    Frame frame;
    if (declared instanceof Declaration.Parser parser) {
      generic = parser.typeParameters();
      frame = new Frame(parser.constructorParameters(), arguments, scope);
    } else if (declared instanceof Declaration.Control control) {
      generic = control.head().typeParameters();
      frame = new Frame(control.constructorParameters(), arguments, scope);
    } else {
      return new Instance(closure, closure, prefix);
    }
    Scope typed = frame.typed(closure, generic, typeArguments);
    return new Instance(
        new Scope.Closure(declared, typed.latest()),
        new Scope.Closure(declared, frame.copyIn(typed, typed).latest()),
        prefix);
  }

  /** The arguments of one call, which are evaluated in the order written. */
  private static final class Frame {
    private final List<Parameter> parameters;
    private final Scope caller;

    /** By parameter: a value, or an instance, which is passed by reference. */
    private final Map<String, Object> passed = new HashMap<>();

    private final Map<String, Place> destinations = new LinkedHashMap<>();
    private final Map<String, Place> temporaries = new HashMap<>();

    Frame(List<Parameter> parameters, List<Argument> arguments, Scope caller) {
      this.parameters = parameters;
      this.caller = caller;
      for (int i = 0; i < arguments.size(); i++) {
        Parameter parameter = parameterOf(parameters, arguments, i);
        Expression argument = arguments.get(i).value();
        if (caller.named(argument) instanceof Instance instance) {
          passed.put(parameter.name(), instance);
        } else if (!isWritten(parameter)) {
          passed.put(parameter.name(), Expressions.value(argument, caller));
        } else if (!(argument instanceof Expression.DontCare)) {
          Place place = Expressions.place(argument, caller);
          destinations.put(parameter.name(), place);
          passed.put(parameter.name(), place.get());
        }
      }
    }

    /** The callee's scope, with its type parameters. */
    Scope typed(Scope.Closure callee, List<String> generic, List<TypeReference> typeArguments) {
      Scope typed = callee.open(caller.machine());
      for (int i = 0; i < generic.size(); i++) {
        Type type =
            i < typeArguments.size()
                ? Declarations.type(typeArguments.get(i), caller)
                : inferred(generic.get(i));
        typed = type == null ? typed : typed.with(generic.get(i), type);
      }
      return typed;
    }

    /** Declares the parameters in the second scope. Their types and defaults are in the first. */
    Scope copyIn(Scope typed, Scope outer) {
      Scope inner = outer;
      for (Parameter parameter : parameters) {
        if (passed.get(parameter.name()) instanceof Instance instance) {
          inner = inner.with(parameter.name(), instance);
        } else {
          Place temporary = new Place.Cell(initial(parameter, typed));
          temporaries.put(parameter.name(), temporary);
          inner = inner.with(parameter.name(), temporary);
        }
      }
      return inner;
    }

    private Value initial(Parameter parameter, Scope scope) {
      Type type = Declarations.type(parameter.type(), scope);
      if (parameter.direction() == Direction.OUT) {
        return scope.machine().uninitialised(type);
      }
      return passed.get(parameter.name()) instanceof Value value
          ? Values.cast(value, type)
          : Expressions.as(type, parameter.defaultValue(), scope);
    }

    private @Nullable Type inferred(String variable) {
      for (Parameter parameter : parameters) {
        if (parameter.type() instanceof TypeReference.Named named
            && named.name().equals(variable)
            && passed.get(parameter.name()) instanceof Value value) {
          return value.type();
        }
      }
      return null;
    }

    void copyOut() {
      destinations.forEach((name, place) -> place.assign(temporaries.get(name).get()));
    }
  }

  static boolean isWritten(Parameter parameter) {
    return parameter.direction() == Direction.OUT || parameter.direction() == Direction.INOUT;
  }
}
