package octopus.gen.trusted.read.syntax;

import java.math.BigInteger;
import java.util.List;
import octopus.gen.trusted.read.source.Position;

/** An expression. Parentheses leave no trace, and an operation's position is its operator's. */
public sealed interface Expression {
  Position position();

  /**
   * An integer. The value is as written and may not fit the width; in IR it may be negative.
   *
   * @param width {@link #UNSIZED} for {@code 5}, 8 for {@code 8w5} and {@code 8s5}
   */
  record IntegerLiteral(Position position, BigInteger value, int width, boolean signed)
      implements Expression {
    public static final int UNSIZED = -1;

    public static IntegerLiteral unsized(Position position, int value) {
      return new IntegerLiteral(position, BigInteger.valueOf(value), UNSIZED, false);
    }
  }

  /** {@code true} or {@code false}. */
  record BooleanLiteral(Position position, boolean value) implements Expression {}

  /** A string, without its quotes. */
  record StringLiteral(Position position, String value) implements Expression {}

  /**
   * A name. Types are names too: {@code Colour.Red}, {@code error.NoMatch} and {@code Sub.apply}
   * are members of a name, and {@code Sub(1)} calls one.
   *
   * @param global whether a leading dot asks for the top-level name
   */
  record Name(Position position, String name, boolean global) implements Expression {}

  /** {@code target.name}; its position is the name's. */
  record Member(Position position, Expression target, String name) implements Expression {}

  /** {@code target[index]}. */
  record Index(Position position, Expression target, Expression index) implements Expression {}

  /** {@code target[high:low]}. */
  record Slice(Position position, Expression target, Expression high, Expression low)
      implements Expression {}

  /** {@code target[low +: width]}. */
  record OffsetSlice(Position position, Expression target, Expression low, Expression width)
      implements Expression {}

  /** A prefix operation. */
  record Unary(Position position, UnaryOperator operator, Expression operand)
      implements Expression {}

  /** An infix operation. */
  record Binary(Position position, BinaryOperator operator, Expression left, Expression right)
      implements Expression {}

  /**
   * {@code condition ? then : otherwise}.
   *
   * @param chained whether {@code otherwise} is a conditional without parentheses
   */
  record Conditional(
      Position position,
      Expression condition,
      Expression then,
      Expression otherwise,
      boolean chained)
      implements Expression {}

  /** {@code (type) operand}. The IR's typed struct and invalid-header expressions are casts too. */
  record Cast(Position position, TypeReference type, Expression operand) implements Expression {}

  /**
   * A call of a function, a method or a constructor; its position is where the callee starts. The
   * type arguments of {@code Sub<T>.apply()} are the call's.
   */
  record Call(
      Position position,
      Expression callee,
      List<TypeReference> typeArguments,
      List<Argument> arguments)
      implements Expression {}

  /**
   * {@code {a, b}}.
   *
   * @param rest whether it ends in {@code ...}, which gives the others their default values
   */
  record ListOf(Position position, List<Expression> elements, boolean rest) implements Expression {}

  /**
   * {@code {a = 1, b = 2}}.
   *
   * @param rest whether it ends in {@code ...}, which gives the others their default values
   */
  record Struct(Position position, List<Entry> entries, boolean rest) implements Expression {}

  /** One {@code name = value} of a {@link Struct}. */
  record Entry(Position position, String name, Expression value) {}

  /** {@code ...}: the default value of the type that is expected. */
  record Default(Position position) implements Expression {}

  /** <code>{#}</code>: an invalid header or union. */
  record Invalid(Position position) implements Expression {}

  /** {@code _} as an argument. */
  record DontCare(Position position) implements Expression {}

  /** A kind of IR node that is not understood. Whoever reaches it must refuse it. */
  record Unknown(Position position, String construct) implements Expression {}
}
