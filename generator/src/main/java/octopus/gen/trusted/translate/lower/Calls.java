package octopus.gen.trusted.translate.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Signature;
import octopus.gen.trusted.read.syntax.Statement;

/** Finds out what a call calls, and inlines functions. */
final class Calls {
  private final Translation translation;
  private final Map<String, IdentityHashMap<Expression.Call, String>> directCalls = new HashMap<>();

  Calls(Translation translation) {
    this.translation = translation;
  }

  /**
   * Runs a call and gives its result.
   *
   * @param expected the type that the result is assigned to, if that is a type of data
   */
  Value call(Expression.Call call, Scope scope, Type expected) {
    if (call.callee() instanceof Expression.Member method) {
      return method(call, method, scope, expected);
    }
    Value callee = translation.expressions.reference(call.callee(), scope);
    if (!(callee instanceof Value.Declared declared
        && declared.first() instanceof Declaration.Function)) {
      throw new Refusal(call.position(), callee.describe() + " cannot be called in a parser");
    }
    List<Signature> overloads = new ArrayList<>();
    IdentityHashMap<Signature, Declaration.Function> functions = new IdentityHashMap<>();
    for (Declaration declaration : declared.declarations()) {
      Declaration.Function function = (Declaration.Function) declaration;
      overloads.add(function.signature());
      functions.put(function.signature(), function);
    }
    Signature signature = Arguments.overload(declared.first().name(), overloads, call);
    Statement.Block body = Objects.requireNonNull(functions.get(signature)).body();
    if (body == null) {
      return translation.externs.function(signature, call, scope, expected);
    }
    return translation.limits.nested(
        signature.name(), call.position(), () -> inline(signature, body, call, scope, expected));
  }

  private Value method(Expression.Call call, Expression.Member method, Scope scope, Type expected) {
    String name = method.name();
    if (BuiltInMethods.measures(name)) {
      return translation.builtInMethods.measure(method, scope);
    }
    Value target = translation.expressions.reference(method.target(), scope);
    if (target instanceof Value.ExternObject object) {
      List<Signature> overloads = new ArrayList<>();
      for (Signature signature : object.type().declaration().methods()) {
        if (signature.name().equals(name) && signature.result() != null) {
          overloads.add(signature);
        }
      }
      if (!overloads.isEmpty()) {
        Signature signature = Arguments.overload(name, overloads, call);
        return object.isPacket()
            ? translation.packetReads.method(signature, call, scope, expected)
            : translation.externs.method(object, signature, call, scope, expected);
      }
    } else if (name.equals("apply")) {
      if (target instanceof Value.Declared declared
          && declared.first() instanceof Declaration.Parser parser) {
        List<Type> types = translation.types.all(call.typeArguments(), scope);
        String path = ownPath(scope.prefix() + parser.name(), call);
        target =
            translation.instances.parser(parser, types, List.of(), scope, path, call.position());
      }
      if (target instanceof Value.ParserObject parser) {
        return translation.limits.nested(
            parser.declaration().name(),
            call.position(),
            () -> translation.parsers.apply(parser, call, scope));
      }
    }
    Value result = translation.builtInMethods.call(target, name, call, scope);
    if (result == null) {
      throw new Refusal(method.position(), target.describe() + " has no method '" + name + "'");
    }
    return result;
  }

  /** Each place where a parser type is applied directly has an instance of its own. */
  private String ownPath(String path, Expression.Call call) {
    IdentityHashMap<Expression.Call, String> sites = directCalls.get(path);
    if (sites == null) {
      sites = new IdentityHashMap<>();
      directCalls.put(path, sites);
    }
    sites.putIfAbsent(call, sites.isEmpty() ? path : path + "#" + (sites.size() + 1));
    return Objects.requireNonNull(sites.get(call));
  }

  /** Evaluates the arguments of a function or a method, declaring its type arguments. */
  List<Arguments.Passed> pass(
      Signature signature, List<String> generic, Expression.Call call, Scope caller, Scope callee) {
    String name = signature.name();
    List<Type> types = translation.types.all(call.typeArguments(), caller);
    Arguments.giveTypes(name, signature.typeParameters(), types, callee, call.position());
    List<Arguments.Pair> pairs =
        Arguments.pair(name, signature.parameters(), call.arguments(), call.position());
    return translation.arguments.pass(pairs, generic, caller, callee);
  }

  private Value inline(
      Signature signature,
      Statement.Block body,
      Expression.Call call,
      Scope caller,
      Type expected) {
    Arguments arguments = translation.arguments;
    List<String> generic = signature.typeParameters();
    Position statement = translation.flow.position();
    Scope types = new Scope(signature.name() + ".");
    List<Arguments.Passed> passed = pass(signature, generic, call, caller, types);
    Type type = arguments.resultOf(signature, generic, expected, types, call.position());
    Scope scope = types.child();
    List<Arguments.Copy> copies = new ArrayList<>();
    for (Arguments.Passed argument : passed) {
      Parameter parameter = argument.parameter();
      Value value = argument.value();
      if (argument.isWritten()) {
        Place own = arguments.copyIn(argument, scope, Store.Owner.FUNCTION);
        if (argument.place() != null) {
          copies.add(new Arguments.Copy(own, argument.place()));
        }
        value = own;
      } else if (argument.type() == Type.Simple.ANY) {
        // Only the result's type was left to settle it.
        Type settled = arguments.typeOf(parameter, value, generic, types);
        value = translation.conversions.bind(value, settled, argument.position());
      }
      scope.declare(parameter.name(), parameter.position(), value);
    }
    Place result = type == Type.Simple.VOID ? null : result(signature, type, scope);
    translation.statements.runFunction(body, scope, result);
    translation.flow.at(statement);
    arguments.copyOut(copies);
    return result == null ? Value.Word.NOTHING : translation.places.read(result);
  }

  private Place result(Signature signature, Type type, Scope scope) {
    if (!type.isData()) {
      throw Translation.unsupported(signature.position(), "a function that returns " + type);
    }
    Place result =
        translation.store.declare(
            scope.prefix() + "$result", type, Store.Owner.FUNCTION, signature.position());
    translation.places.write(result, translation.conversions.uninitialised(type, result.path()));
    return result;
  }
}
