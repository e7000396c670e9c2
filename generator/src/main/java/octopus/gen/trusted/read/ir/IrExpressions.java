package octopus.gen.trusted.read.ir;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.BinaryOperator;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Expression.IntegerLiteral;
import octopus.gen.trusted.read.syntax.TypeReference;
import octopus.gen.trusted.read.syntax.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The IR's expressions. The types that p4c inferred are not read, but for those of constants. */
final class IrExpressions {
  private IrExpressions() {}

  static List<Expression> of(List<IrNode> nodes) {
    List<Expression> expressions = new ArrayList<>();
    for (IrNode node : nodes) {
      expressions.add(of(node));
    }
    return expressions;
  }

  static Expression of(IrNode node) {
    Position at = node.position();
    BinaryOperator operator = infix(node.kind());
    if (operator != null) {
      return new Expression.Binary(at, operator, field(node, "left"), field(node, "right"));
    }
    return switch (node.kind()) {
      case "Constant" -> constant(node);
      case "BoolLiteral" -> new Expression.BooleanLiteral(at, node.flag("value"));
      case "StringLiteral" -> new Expression.StringLiteral(at, node.string("value"));
      case "PathExpression" -> name(node.node("path"));
      case "TypeNameExpression" -> typeName(node);
      case "Member" -> new Expression.Member(at, field(node, "expr"), node.string("member"));
      case "ArrayIndex" -> new Expression.Index(at, field(node, "left"), field(node, "right"));
      case "Slice" ->
          new Expression.Slice(at, field(node, "e0"), field(node, "e1"), field(node, "e2"));
      case "PlusSlice" ->
          new Expression.OffsetSlice(at, field(node, "e0"), field(node, "e1"), field(node, "e2"));
      case "Mux" ->
          new Expression.Conditional(
              at, field(node, "e0"), field(node, "e1"), field(node, "e2"), false);
      case "LNot" -> prefix(node, UnaryOperator.NOT);
      case "Cmpl" -> prefix(node, UnaryOperator.COMPLEMENT);
      case "Neg" -> prefix(node, UnaryOperator.NEGATE);
      case "UPlus" -> prefix(node, UnaryOperator.PLUS);
      case "Cast" ->
          new Expression.Cast(at, IrTypes.of(node.node("destType")), field(node, "expr"));
      case "MethodCallExpression" ->
          new Expression.Call(
              at, field(node, "method"), IrTypes.of(node.nodes("typeArguments")), arguments(node));
      case "ConstructorCallExpression" -> construction(node);
      case "ListExpression", "P4ListExpression" -> list(node);
      case "HeaderStackExpression", "ArrayExpression" ->
          typed(node, node.has("arrayType") ? "arrayType" : "headerStackType", list(node));
      case "StructExpression", "StructInitializerExpression" ->
          typed(node, "structType", struct(node));
      case "InvalidHeader" -> typed(node, "headerType", new Expression.Invalid(at));
      case "InvalidHeaderUnion" -> typed(node, "headerUnionType", new Expression.Invalid(at));
      case "Invalid" -> new Expression.Invalid(at);
      case "Dots" -> new Expression.Default(at);
      case "DefaultExpression" -> new Expression.DontCare(at);
      default -> new Expression.Unknown(at, node.construct());
    };
  }

  static @Nullable Expression ifAny(IrNode parent, String name) {
    return parent.has(name) ? field(parent, name) : null;
  }

  static Expression field(IrNode parent, String name) {
    return of(parent.node(name));
  }

  /** Older versions of p4c write an argument as a bare expression. */
  static List<Argument> arguments(IrNode call) {
    List<Argument> arguments = new ArrayList<>();
    for (IrNode node : call.nodes("arguments")) {
      if (node.is("Argument")) {
        String name = node.has("name") && !node.name().isEmpty() ? node.name() : null;
        arguments.add(new Argument(name, field(node, "expression")));
      } else {
        arguments.add(new Argument(null, of(node)));
      }
    }
    return arguments;
  }

  static @Nullable BinaryOperator infix(String kind) {
    return switch (kind) {
      case "Mul" -> BinaryOperator.MULTIPLY;
      case "Div" -> BinaryOperator.DIVIDE;
      case "Mod" -> BinaryOperator.REMAINDER;
      case "Add" -> BinaryOperator.ADD;
      case "Sub" -> BinaryOperator.SUBTRACT;
      case "AddSat" -> BinaryOperator.SATURATING_ADD;
      case "SubSat" -> BinaryOperator.SATURATING_SUBTRACT;
      case "Concat" -> BinaryOperator.CONCATENATE;
      case "Shl" -> BinaryOperator.SHIFT_LEFT;
      case "Shr" -> BinaryOperator.SHIFT_RIGHT;
      case "BAnd" -> BinaryOperator.BIT_AND;
      case "BXor" -> BinaryOperator.BIT_XOR;
      case "BOr" -> BinaryOperator.BIT_OR;
      case "Lss" -> BinaryOperator.LESS;
      case "Leq" -> BinaryOperator.LESS_OR_EQUAL;
      case "Grt" -> BinaryOperator.GREATER;
      case "Geq" -> BinaryOperator.GREATER_OR_EQUAL;
      case "Equ" -> BinaryOperator.EQUAL;
      case "Neq" -> BinaryOperator.NOT_EQUAL;
      case "LAnd" -> BinaryOperator.AND;
      case "LOr" -> BinaryOperator.OR;
      default -> null;
    };
  }

  private static Expression prefix(IrNode node, UnaryOperator operator) {
    return new Expression.Unary(node.position(), operator, field(node, "expr"));
  }

  private static Expression constant(IrNode node) {
    Position at = node.position();
    BigInteger value = node.integer("value");
    IrNode type = node.node("type");
    if (type.is("Type_Bits") && !type.has("expression")) {
      return new IntegerLiteral(at, value, type.width("size"), type.flag("isSigned"));
    }
    Expression unsized = new IntegerLiteral(at, value, IntegerLiteral.UNSIZED, false);
    return type.is("Type_InfInt") ? unsized : new Expression.Cast(at, IrTypes.of(type), unsized);
  }

  private static Expression name(IrNode path) {
    return new Expression.Name(path.position(), path.name(), path.flag("absolute"));
  }

  private static Expression typeName(IrNode node) {
    IrNode type = node.node("typeName");
    return type.is("Type_Name")
        ? name(type.node("path"))
        : new Expression.Unknown(node.position(), node.kind() + " of " + type.construct());
  }

  private static Expression construction(IrNode node) {
    Position at = node.position();
    IrNode type = node.node("constructedType");
    if (IrTypes.of(type) instanceof TypeReference.Named named) {
      Expression callee = new Expression.Name(at, named.name(), named.global());
      return new Expression.Call(at, callee, named.arguments(), arguments(node));
    }
    return new Expression.Unknown(at, node.kind() + " of " + type.construct());
  }

  private static Expression list(IrNode node) {
    List<Expression> elements = of(node.nodes("components"));
    int last = elements.size() - 1;
    boolean rest = last >= 0 && elements.get(last) instanceof Expression.Default;
    return new Expression.ListOf(
        node.position(), rest ? elements.subList(0, last) : elements, rest);
  }

  private static Expression struct(IrNode node) {
    List<Expression.Entry> entries = new ArrayList<>();
    boolean rest = false;
    for (IrNode entry : node.nodes("components")) {
      if (entry.is("NamedDots")) {
        rest = true;
      } else if (entry.is("NamedExpression")) {
        entries.add(
            new Expression.Entry(node.position(), entry.name(), field(entry, "expression")));
      } else {
        return new Expression.Unknown(node.position(), entry.construct());
      }
    }
    return new Expression.Struct(node.position(), entries, rest);
  }

  private static Expression typed(IrNode node, String typeField, Expression value) {
    return node.has(typeField)
        ? new Expression.Cast(node.position(), IrTypes.of(node.node(typeField)), value)
        : value;
  }
}
