package octopus.gen.trusted.read.syntax;

import java.util.List;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** A statement of a parser state, a function or a control. Its position is where it starts. */
public sealed interface Statement {
  Position position();

  /** {@code target = value;}, or {@code target += value;} and its like if there is an operator. */
  record Assignment(
      Position position, Expression target, @Nullable BinaryOperator operator, Expression value)
      implements Statement {}

  /** A call whose result, if any, is dropped. */
  record Call(Position position, Expression.Call call) implements Statement {}

  /** A constant, a variable or an instantiation. */
  record Local(Position position, Declaration declaration) implements Statement {}

  /** A scope. The empty statement is an empty block. */
  record Block(Position position, List<Statement> statements) implements Statement {}

  /** {@code if}, with or without {@code else}. */
  record If(Position position, Expression condition, Statement then, @Nullable Statement otherwise)
      implements Statement {}

  /** {@code switch}. */
  record Switch(Position position, Expression subject, List<SwitchCase> cases)
      implements Statement {}

  /**
   * One label of a {@link Switch}.
   *
   * @param label null for {@code default}
   * @param body null if it falls through to the next
   */
  record SwitchCase(Position position, @Nullable Expression label, @Nullable Statement body) {}

  /** {@code for (initial; condition; updates) body}. */
  record For(
      Position position,
      List<Statement> initial,
      Expression condition,
      List<Statement> updates,
      Statement body)
      implements Statement {}

  /** {@code for (T x in first .. last) body}, or over the collection {@code first} if no last. */
  record ForIn(
      Position position,
      Declaration.Variable variable,
      Expression first,
      @Nullable Expression last,
      Statement body)
      implements Statement {}

  /** {@code return}, with or without a value. */
  record Return(Position position, @Nullable Expression value) implements Statement {}

  /** {@code break}. */
  record Break(Position position) implements Statement {}

  /** {@code continue}. */
  record Continue(Position position) implements Statement {}

  /** {@code exit}, which P4 allows in neither parsers nor functions. */
  record Exit(Position position) implements Statement {}

  /** A kind of IR node that is not understood. Whoever reaches it must refuse it. */
  record Unknown(Position position, String construct) implements Statement {}
}
