package octopus.gen.trusted.translate.statement;

import java.util.List;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Signature;
import octopus.gen.trusted.read.syntax.TypeReference;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.expression.ArgumentPassing;
import octopus.gen.trusted.translate.expression.Constants;
import octopus.gen.trusted.translate.expression.Expressions;
import octopus.gen.trusted.translate.expression.Globals;
import octopus.gen.trusted.translate.expression.Types;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.port.ControlPlaneNames;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Closure;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** Instantiates parsers, controls and externs. */
final class Instances {
  private final Bounds bounds;
  private final Memory memory;
  private final ControlPlaneNames names;
  private final ExternInstances externs;
  private final Globals globals;
  private final Conversions conversions;
  private final Constants constants;
  private final Types types;
  private final Expressions expressions;
  private final ArgumentPassing passing;

  Instances(
      Memory memory,
      ControlPlaneNames names,
      Globals globals,
      Conversions conversions,
      Constants constants,
      Types types,
      Expressions expressions,
      ArgumentPassing passing) {
    this.bounds = memory.bounds();
    this.memory = memory;
    this.names = names;
    this.externs = new ExternInstances(constants);
    this.globals = globals;
    this.conversions = conversions;
    this.constants = constants;
    this.types = types;
    this.expressions = expressions;
    this.passing = passing;
  }

  Value declared(Declaration.Instantiation instance, LexicalScope scope) {
    if (!(instance.type() instanceof TypeReference.Named named)) {
      throw new Refusal(instance.position(), "only a parser or an extern can be instantiated here");
    }
    return of(named, scope, instance, scope, scope.prefix());
  }

  /** The name of a type with no typedef, or nothing if it has no name. */
  String typeName(TypeReference type) {
    if (!(type instanceof TypeReference.Named named)) {
      return "";
    }
    return globals.declarations(named.name(), named.position()).get(0)
            instanceof Declaration.Typedef typedef
        ? bounds.nested(named.name(), named.position(), () -> typeName(typedef.type()))
        : named.name();
  }

  /**
   * An instance of {@code type}, whose arguments are in {@code scope}.
   *
   * @param ofType where the type is written, which for a typedef is the top level
   * @param holder the prefix of the names in the parser that holds it
   */
  private Value of(
      TypeReference.Named type,
      LexicalScope ofType,
      Declaration.Instantiation instance,
      LexicalScope scope,
      String holder) {
    String path = holder + instance.name();
    String name = names.of(holder, instance.name(), instance.annotations());
    Position position = type.position();
    Declaration declaration = globals.declarations(type.name(), position).get(0);
    if (declaration instanceof Declaration.Parser parser) {
      List<Type> typeArguments = types.all(type.arguments(), ofType);
      names.declareInstance(path + ".", name);
      return parser(parser, typeArguments, instance.arguments(), scope, path, position);
    }
    if (declaration instanceof Declaration.Control control) {
      names.declareInstance(path + ".", name);
      return control(
          control,
          types.all(type.arguments(), ofType),
          instance.arguments(),
          scope,
          path,
          position);
    }
    if (declaration instanceof Declaration.Typedef typedef
        && typedef.type() instanceof TypeReference.Named named) {
      return bounds.nested(
          type.name(), position, () -> of(named, new LexicalScope(""), instance, scope, holder));
    }
    if (types.of(type, ofType) instanceof Type.Extern extern) {
      return externs.of(extern, instance, scope, path, name);
    }
    throw new Refusal(position, "'" + type.name() + "' is neither a parser nor an extern");
  }

  Value.ParserObject parser(
      Declaration.Parser parser,
      List<Type> typeArguments,
      List<Argument> arguments,
      LexicalScope scope,
      String path,
      Position position) {
    String prefix = path.isEmpty() ? "" : path + ".";
    LexicalScope generic = new LexicalScope(prefix);
    Signature constructor =
        constructor(parser, parser.typeParameters(), parser.constructorParameters());
    return new Value.ParserObject(
        parser,
        generic,
        construct(constructor, typeArguments, arguments, scope, generic, position),
        prefix);
  }

  Closure control(
      Declaration.Control control,
      List<Type> typeArguments,
      List<Argument> arguments,
      LexicalScope scope,
      String path,
      Position position) {
    LexicalScope generic = new LexicalScope(path.isEmpty() ? "" : path + ".");
    Signature constructor =
        constructor(control, control.head().typeParameters(), control.constructorParameters());
    return Closure.of(
        control, construct(constructor, typeArguments, arguments, scope, generic, position));
  }

  private static Signature constructor(
      Declaration block, List<String> generic, List<Parameter> parameters) {
    return new Signature(block.position(), List.of(), null, block.name(), generic, parameters);
  }

  /**
   * Declares the type arguments in {@code generic}, and gives a scope within it that holds the
   * others.
   */
  private LexicalScope construct(
      Signature constructor,
      List<Type> typeArguments,
      List<Argument> arguments,
      LexicalScope scope,
      LexicalScope generic,
      Position position) {
    LexicalScope own = generic.child();
    ArgumentPassing.giveTypes(
        constructor.name(), constructor.typeParameters(), typeArguments, generic, position);
    for (ArgumentPassing.Pair pair :
        ArgumentPassing.pair(constructor.name(), constructor.parameters(), arguments, position)) {
      Parameter parameter = pair.parameter();
      LexicalScope where = pair.byDefault() ? own : scope;
      Value value;
      if (constructed(pair.value(), where) instanceof TypeReference.Named named) {
        List<Argument> inner = ((Expression.Call) pair.value()).arguments();
        Declaration.Instantiation nameless =
            new Declaration.Instantiation(
                position, List.of(), named, inner, parameter.name(), false);
        value = of(named, where, nameless, where, generic.prefix());
      } else {
        value = constants.of(pair.value(), Type.Simple.ANY, where);
        ArgumentPassing.infer(parameter, value, constructor.typeParameters(), generic);
        Type type = passing.typeOf(parameter, value, constructor.typeParameters(), own);
        Value given = value;
        value = memory.constant(() -> conversions.bind(given, type, pair.value().position()));
      }
      own.declare(parameter.name(), parameter.position(), value);
    }
    return own;
  }

  /** The type whose constructor an expression calls, or null if it calls none. */
  private @Nullable TypeReference constructed(Expression expression, LexicalScope scope) {
    if (expression instanceof Expression.Call call
        && call.callee() instanceof Expression.Name name
        && expressions.reference(name, scope) instanceof Value.Declared declared
        && !(declared.first() instanceof Declaration.Function)) {
      return new TypeReference.Named(name.position(), name.name(), true, call.typeArguments());
    }
    return null;
  }
}
