package octopus.gen.trusted.translate.statement;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Signature;
import octopus.gen.trusted.read.syntax.Statement;
import octopus.gen.trusted.translate.block.ControlFlow;
import octopus.gen.trusted.translate.expression.ArgumentPassing;
import octopus.gen.trusted.translate.expression.BuiltInMethods;
import octopus.gen.trusted.translate.expression.Expressions;
import octopus.gen.trusted.translate.expression.Types;
import octopus.gen.trusted.translate.extern.Externs;
import octopus.gen.trusted.translate.packet.PacketReads;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Closure;
import octopus.gen.trusted.translate.value.ExternCall;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Value;

/** Finds out what a call calls, and hands it on. */
final class Calls {
  private final Bounds bounds;
  private final ControlFlow flow;

  private final Types types;
  private final Expressions expressions;
  private final ArgumentPassing arguments;
  private final BuiltInMethods builtInMethods;
  private final PacketReads packetReads;
  private final Externs externs;
  private final Instances instances;
  private final Inlining inlining;
  private final ParserBodies parsers;
  private final Map<String, IdentityHashMap<Expression.Call, String>> directCalls = new HashMap<>();

  Calls(
      Bounds bounds,
      ControlFlow flow,
      Types types,
      Expressions expressions,
      ArgumentPassing arguments,
      BuiltInMethods builtInMethods,
      PacketReads packetReads,
      Externs externs,
      Instances instances,
      Inlining inlining,
      ParserBodies parsers) {
    this.bounds = bounds;
    this.flow = flow;

    this.types = types;
    this.expressions = expressions;
    this.arguments = arguments;
    this.builtInMethods = builtInMethods;
    this.packetReads = packetReads;
    this.externs = externs;
    this.instances = instances;
    this.inlining = inlining;
    this.parsers = parsers;
  }

  /**
   * Runs a call and gives its result.
   *
   * @param expected the type that the result is assigned to, if that is a type of data
   */
  Value call(Expression.Call call, LexicalScope scope, Type expected) {
    if (call.callee() instanceof Expression.Member method) {
      return method(call, method, scope, expected);
    }
    Value callee = expressions.reference(call.callee(), scope);
    if (callee instanceof Value.Declared declared
        && declared.first() instanceof Declaration.Action action) {
      callee = Closure.of(action, new LexicalScope(action.name() + "."));
    }
    if (callee instanceof Closure action && !action.isControl()) {
      return run(action, call, scope);
    }
    if (!(callee instanceof Value.Declared declared
        && declared.first() instanceof Declaration.Function)) {
      throw new Refusal(
          call.position(),
          callee.describe() + " cannot be called" + (flow.inControl() ? "" : " in a parser"));
    }
    List<Signature> overloads = new ArrayList<>();
    IdentityHashMap<Signature, Declaration.Function> functions = new IdentityHashMap<>();
    for (Declaration declaration : declared.declarations()) {
      Declaration.Function function = (Declaration.Function) declaration;
      overloads.add(function.signature());
      functions.put(function.signature(), function);
    }
    Signature signature =
        ArgumentPassing.overload(
            declared.first().name(), overloads, call.arguments(), call.position());
    Statement.Block body = Objects.requireNonNull(functions.get(signature)).body();
    if (body == null) {
      return externs.function(
          signature, () -> arguments.toExtern(null, signature, call, scope, expected));
    }
    return bounds.nested(
        signature.name(),
        call.position(),
        () ->
            inlining.inline(
                signature, body, new LexicalScope(signature.name() + "."), call, scope, expected));
  }

  private Value run(Closure callee, Expression.Call call, LexicalScope scope) {
    if (!flow.inControl()) {
      throw new Refusal(call.position(), callee.describe() + " cannot be called in a parser");
    }
    Signature signature = callee.signature();
    return bounds.nested(
        signature.name(),
        call.position(),
        () ->
            inlining.inline(
                signature, callee.body().get(), callee.around(), call, scope, Type.Simple.VOID));
  }

  private Value method(
      Expression.Call call, Expression.Member method, LexicalScope scope, Type expected) {
    String name = method.name();
    if (BuiltInMethods.measures(name)) {
      return builtInMethods.measure(method, scope);
    }
    Value target = expressions.reference(method.target(), scope);
    if (target instanceof Value.ExternObject object) {
      List<Signature> overloads = new ArrayList<>();
      for (Signature signature : object.type().declaration().methods()) {
        if (signature.name().equals(name) && signature.result() != null) {
          overloads.add(signature);
        }
      }
      if (!overloads.isEmpty()) {
        Signature signature =
            ArgumentPassing.overload(name, overloads, call.arguments(), call.position());
        LexicalScope own = scope.child();
        Expression.Call ordered = object.isPacket() ? lengthFirst(signature, call, own) : call;
        ExternCall made = arguments.toExtern(object.type(), signature, ordered, own, expected);
        return object.isPacket() ? packetReads.method(made) : externs.method(object, made);
      }
    } else if (name.equals("apply")) {
      if (target instanceof Value.Declared declared
          && declared.first() instanceof Declaration.Parser parser) {
        List<Type> given = types.all(call.typeArguments(), scope);
        String path = ownPath(scope.prefix() + parser.name(), call);
        target = instances.parser(parser, given, List.of(), scope, path, call.position());
      } else if (target instanceof Value.Declared declared
          && declared.first() instanceof Declaration.Control control) {
        String path = ownPath(scope.prefix() + control.name(), call);
        target = instances.control(control, List.of(), List.of(), scope, path, call.position());
      }
      if (target instanceof Closure control && control.isControl()) {
        return run(control, call, scope);
      } else if (target instanceof Value.ParserObject parser) {
        return bounds.nested(
            parser.declaration().name(), call.position(), () -> parsers.apply(parser, call, scope));
      }
    }
    Value result = builtInMethods.call(target, name, call, scope);
    if (result == null) {
      throw new Refusal(method.position(), target.describe() + " has no method '" + name + "'");
    }
    return result;
  }

  /**
   * It is {@code extract} itself that finds a stack full, so a length is worked out before that.
   * What comes before the header's last names is still evaluated first, and declared in the scope.
   */
  private Expression.Call lengthFirst(
      Signature signature, Expression.Call call, LexicalScope scope) {
    List<Argument> arguments = call.arguments();
    if (arguments.size() != 2) {
      return call;
    }
    List<ArgumentPassing.Pair> pairs =
        ArgumentPassing.pair(signature.name(), signature.parameters(), arguments, call.position());
    ArgumentPassing.Pair header = pairs.get(0);
    if (header.parameter().direction() != Parameter.Direction.OUT) {
      return call;
    }
    List<Argument> swapped =
        List.of(
            new Argument(pairs.get(1).parameter().name(), pairs.get(1).value()),
            new Argument(header.parameter().name(), deferred(header.value(), scope)));
    return new Expression.Call(call.position(), call.callee(), call.typeArguments(), swapped);
  }

  private Expression deferred(Expression path, LexicalScope scope) {
    if (path instanceof Expression.Member member) {
      return new Expression.Member(
          member.position(), deferred(member.target(), scope), member.name());
    }
    scope.declare("$header", path.position(), expressions.reference(path, scope));
    return new Expression.Name(path.position(), "$header", false);
  }

  /**
   * Each place where a parser's or a control's type is applied directly has an instance of its own.
   */
  private String ownPath(String path, Expression.Call call) {
    IdentityHashMap<Expression.Call, String> sites = directCalls.get(path);
    if (sites == null) {
      sites = new IdentityHashMap<>();
      directCalls.put(path, sites);
    }
    sites.putIfAbsent(call, sites.isEmpty() ? path : path + "#" + (sites.size() + 1));
    return Objects.requireNonNull(sites.get(call));
  }
}
