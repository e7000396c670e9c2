package octopus.gen.trusted.translate.expression;

import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Value;

/** The parts of an expression whose meaning lies in declarations and statements elsewhere. */
public interface Definitions {
  /** What a top-level name stands for. */
  Value global(String name, Position use);

  /**
   * Runs a call and gives its result.
   *
   * @param expected the type that the result is assigned to, if that is a type of data
   */
  Value call(Expression.Call call, LexicalScope scope, Type expected);
}
