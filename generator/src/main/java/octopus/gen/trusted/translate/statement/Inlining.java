package octopus.gen.trusted.translate.statement;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Signature;
import octopus.gen.trusted.read.syntax.Statement;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.block.StoreBuilder;
import octopus.gen.trusted.translate.expression.ArgumentPassing;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.operation.Places;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Passed;
import octopus.gen.trusted.translate.value.Place;
import octopus.gen.trusted.translate.value.Value;

/** Runs the body of a function, an action or a control in the place of a call. */
final class Inlining {
  private final StoreBuilder store;
  private final Memory memory;
  private final Conversions conversions;
  private final Places places;
  private final ArgumentPassing arguments;
  private final Statements statements;

  Inlining(
      Memory memory,
      Conversions conversions,
      Places places,
      ArgumentPassing arguments,
      Statements statements) {
    this.store = memory.store();
    this.memory = memory;
    this.conversions = conversions;
    this.places = places;
    this.arguments = arguments;
    this.statements = statements;
  }

  /** The body also sees the names in {@code around}. */
  Value inline(
      Signature signature,
      Statement.Block body,
      LexicalScope around,
      Expression.Call call,
      LexicalScope caller,
      Type expected) {
    List<String> generic = signature.typeParameters();
    Position statement = memory.position();
    LexicalScope types = around.child();
    List<Passed> passed = arguments.pass(signature, generic, call, caller, types);
    Type type = arguments.resultOf(signature, generic, expected, types, call.position());
    LexicalScope scope = types.child();
    List<ArgumentPassing.Copy> copies = new ArrayList<>();
    for (Passed argument : passed) {
      Parameter parameter = argument.parameter();
      Value value = argument.value();
      if (argument.isWritten()) {
        Place own = arguments.copyIn(argument, scope, StoreBuilder.Owner.FUNCTION);
        if (argument.place() != null) {
          copies.add(new ArgumentPassing.Copy(own, argument.place()));
        }
        value = own;
      } else if (argument.type() == Type.Simple.ANY) {
        // Only the result's type was left to settle it.
        Type settled = arguments.typeOf(parameter, value, generic, types);
        value = conversions.bind(value, settled, argument.position());
      }
      scope.declare(parameter.name(), parameter.position(), value);
    }
    Place result = type == Type.Simple.VOID ? null : result(signature, type, scope);
    statements.runFunction(body, scope, result);
    memory.at(statement);
    arguments.copyOut(copies);
    return result == null ? Value.Word.NOTHING : places.read(result);
  }

  private Place result(Signature signature, Type type, LexicalScope scope) {
    if (!type.isData()) {
      throw Refusal.unsupported(signature.position(), "a function that returns " + type);
    }
    Place result =
        store.declare(
            scope.prefix() + "$result", type, StoreBuilder.Owner.FUNCTION, signature.position());
    places.write(result, conversions.uninitialised(type, result.path()));
    return result;
  }
}
