package octopus.gen.trusted.translate.expression;

import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Value;

/** Evaluates expressions, for the types and constants that expressions themselves depend on. */
public interface Evaluator {
  Value value(Expression expression, LexicalScope scope);
}
