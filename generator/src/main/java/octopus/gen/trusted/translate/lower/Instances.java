package octopus.gen.trusted.translate.lower;

import java.util.List;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.TypeReference;
import org.jspecify.annotations.Nullable;

/** Instantiates parsers and externs. */
final class Instances {
  private final Translation translation;

  Instances(Translation translation) {
    this.translation = translation;
  }

  Value declared(Declaration.Instantiation instance, Scope scope) {
    if (!(instance.type() instanceof TypeReference.Named named)) {
      throw new Refusal(instance.position(), "only a parser or an extern can be instantiated here");
    }
    return of(named, instance.arguments(), scope, scope.prefix() + instance.name());
  }

  /**
   * {@code type(arguments)}.
   *
   * @param path the instance's name, which is empty for the top parser
   */
  Value of(TypeReference.Named type, List<Argument> arguments, Scope scope, String path) {
    Position position = type.position();
    Declaration declaration = translation.globals.declarations(type.name(), position).get(0);
    if (declaration instanceof Declaration.Parser parser) {
      List<Type> types = translation.types.all(type.arguments(), scope);
      return parser(parser, types, arguments, scope, path, position);
    }
    if (declaration instanceof Declaration.Typedef typedef
        && typedef.type() instanceof TypeReference.Named named) {
      return translation.limits.nested(
          type.name(), position, () -> of(named, arguments, scope, path));
    }
    // What an extern is constructed with bears on none that has a model.
    if (translation.types.of(type, scope) instanceof Type.Extern extern) {
      return new Value.ExternObject(extern, path);
    }
    throw new Refusal(position, "'" + type.name() + "' is neither a parser nor an extern");
  }

  Value.ParserObject parser(
      Declaration.Parser parser,
      List<Type> types,
      List<Argument> arguments,
      Scope scope,
      String path,
      Position position) {
    String prefix = path.isEmpty() ? "" : path + ".";
    Scope own = new Scope(prefix);
    Arguments.giveTypes(parser.name(), parser.typeParameters(), types, own, position);
    for (Arguments.Pair pair :
        Arguments.pair(parser.name(), parser.constructorParameters(), arguments, position)) {
      Parameter parameter = pair.parameter();
      Scope where = pair.byDefault() ? new Scope("") : scope;
      Value value;
      if (constructed(pair.value(), where) instanceof TypeReference.Named named) {
        List<Argument> inner = ((Expression.Call) pair.value()).arguments();
        value = of(named, inner, where, prefix + parameter.name());
      } else {
        value = translation.declarations.constant(pair.value(), Type.Simple.ANY, where);
        Type type = translation.arguments.typeOf(parameter, value, parser.typeParameters(), own);
        Value given = value;
        value =
            translation.flow.constant(
                () -> translation.conversions.bind(given, type, pair.value().position()));
      }
      own.declare(parameter.name(), parameter.position(), value);
    }
    return new Value.ParserObject(parser, own, prefix);
  }

  /** The type whose constructor an expression calls, or null if it calls none. */
  private @Nullable TypeReference constructed(Expression expression, Scope scope) {
    if (expression instanceof Expression.Call call
        && call.callee() instanceof Expression.Name name
        && translation.expressions.reference(name, scope) instanceof Value.Declared declared
        && !(declared.first() instanceof Declaration.Function)) {
      return new TypeReference.Named(name.position(), name.name(), true, call.typeArguments());
    }
    return null;
  }
}
