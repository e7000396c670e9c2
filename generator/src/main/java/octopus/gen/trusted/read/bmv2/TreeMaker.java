package octopus.gen.trusted.read.bmv2;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.BinaryOperator;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Statement;
import octopus.gen.trusted.read.syntax.TypeReference;
import octopus.gen.trusted.read.syntax.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes pieces of the syntax tree, all at one position. */
final class TreeMaker {
  static final String PACKET = "packet";

  final Position position;

  TreeMaker(Position position) {
    this.position = position;
  }

  Expression name(String name) {
    return new Expression.Name(position, name, false);
  }

  Expression member(Expression target, String name) {
    return new Expression.Member(position, target, name);
  }

  Expression path(Expression target, List<String> path) {
    Expression whole = target;
    for (String name : path) {
      whole = member(whole, name);
    }
    return whole;
  }

  Expression index(Expression stack, Expression index) {
    return new Expression.Index(position, stack, index);
  }

  Expression integer(int value) {
    return Expression.IntegerLiteral.unsized(position, value);
  }

  /** The low bits of a number's two's complement. */
  Expression bits(int width, BigInteger value) {
    BigInteger low = value.and(BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE));
    return new Expression.IntegerLiteral(position, low, width, false);
  }

  Expression bool(boolean value) {
    return new Expression.BooleanLiteral(position, value);
  }

  Expression error(String name) {
    return member(name("error"), name);
  }

  Expression slice(Expression target, int high, int low) {
    return new Expression.Slice(position, target, integer(high), integer(low));
  }

  Expression unary(UnaryOperator operator, Expression operand) {
    return new Expression.Unary(position, operator, operand);
  }

  Expression not(Expression operand) {
    return unary(UnaryOperator.NOT, operand);
  }

  Expression binary(Expression left, BinaryOperator operator, Expression right) {
    return new Expression.Binary(position, operator, left, right);
  }

  Expression equal(Expression left, Expression right) {
    return binary(left, BinaryOperator.EQUAL, right);
  }

  Expression and(Expression left, Expression right) {
    return binary(left, BinaryOperator.AND, right);
  }

  Expression choice(Expression condition, Expression then, Expression otherwise) {
    return new Expression.Conditional(position, condition, then, otherwise, false);
  }

  Expression cast(TypeReference type, Expression operand) {
    return new Expression.Cast(position, type, operand);
  }

  Expression unsigned(int width, Expression operand) {
    return cast(bitsType(width, false), operand);
  }

  Expression signed(int width, Expression operand) {
    return cast(bitsType(width, true), operand);
  }

  Expression.Call call(Expression callee, Expression... arguments) {
    List<Argument> given = new ArrayList<>();
    for (Expression argument : arguments) {
      given.add(new Argument(null, argument));
    }
    return new Expression.Call(position, callee, List.of(), given);
  }

  Expression isValid(Expression header) {
    return call(member(header, "isValid"));
  }

  /** The {@code width} bits that lie {@code offset} bits past the cursor. */
  Expression lookahead(int offset, int width) {
    Expression.Call all = peek(offset + width);
    return offset == 0 ? all : slice(all, width - 1, 0);
  }

  Expression.Call peek(int width) {
    Expression method = member(name(PACKET), "lookahead");
    return new Expression.Call(position, method, List.of(bitsType(width, false)), List.of());
  }

  Statement run(Expression.Call call) {
    return new Statement.Call(position, call);
  }

  Statement invoke(Expression target, String method, Expression... arguments) {
    return run(call(member(target, method), arguments));
  }

  Statement verify(Expression condition, Expression error) {
    return run(call(name("verify"), condition, error));
  }

  Statement assign(Expression target, Expression value) {
    return new Statement.Assignment(position, target, null, value);
  }

  /** The list is not copied, so it can be filled in later. */
  Statement block(List<Statement> statements) {
    return new Statement.Block(position, statements);
  }

  Statement when(Expression condition, Statement then, @Nullable Statement otherwise) {
    return new Statement.If(position, condition, then, otherwise);
  }

  TypeReference bitsType(int width, boolean signed) {
    return new TypeReference.Bits(position, signed, integer(width));
  }

  TypeReference type(TypeReference.Keyword keyword) {
    return new TypeReference.Simple(position, keyword);
  }

  TypeReference.Named type(String name) {
    return new TypeReference.Named(position, name, true, List.of());
  }

  Parameter parameter(Parameter.Direction direction, TypeReference type, String name) {
    return new Parameter(position, List.of(), direction, type, name, null);
  }
}
