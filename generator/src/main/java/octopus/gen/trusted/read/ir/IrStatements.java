package octopus.gen.trusted.read.ir;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.BinaryOperator;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** The IR's statements. */
final class IrStatements {
  /** A compound assignment is called after its operator, as in {@code AddAssign}. */
  private static final String COMPOUND = "Assign";

  private IrStatements() {}

  static List<Statement> of(List<IrNode> nodes) {
    List<Statement> statements = new ArrayList<>();
    for (IrNode node : nodes) {
      statements.add(of(node));
    }
    return statements;
  }

  static Statement of(IrNode node) {
    Position at = node.position();
    return switch (node.kind()) {
      case "AssignmentStatement" -> assignment(node, null);
      case "MethodCallStatement" ->
          IrExpressions.field(node, "methodCall") instanceof Expression.Call call
              ? new Statement.Call(at, call)
              : new Statement.Unknown(at, node.node("methodCall").construct());
      case "Declaration_Variable", "Declaration_Constant", "Declaration_Instance" ->
          new Statement.Local(at, IrDeclarations.of(node));
      case "BlockStatement" -> new Statement.Block(at, of(node.nodes("components")));
      case "EmptyStatement" -> new Statement.Block(at, List.of());
      case "IfStatement" ->
          new Statement.If(
              at,
              IrExpressions.field(node, "condition"),
              of(node.node("ifTrue")),
              ifAny(node, "ifFalse"));
      case "SwitchStatement" -> switchOf(node);
      case "ForStatement" ->
          new Statement.For(
              at,
              of(node.nodes("init")),
              IrExpressions.field(node, "condition"),
              of(node.nodes("updates")),
              of(node.node("body")));
      case "ForInStatement" -> forIn(node);
      case "ReturnStatement" -> new Statement.Return(at, IrExpressions.ifAny(node, "expression"));
      case "BreakStatement" -> new Statement.Break(at);
      case "ContinueStatement" -> new Statement.Continue(at);
      case "ExitStatement" -> new Statement.Exit(at);
      default -> compound(node);
    };
  }

  private static @Nullable Statement ifAny(IrNode parent, String name) {
    return parent.has(name) ? of(parent.node(name)) : null;
  }

  private static Statement compound(IrNode node) {
    String kind = node.kind();
    BinaryOperator operator =
        kind.endsWith(COMPOUND)
            ? IrExpressions.infix(kind.substring(0, kind.length() - COMPOUND.length()))
            : null;
    return operator == null
        ? new Statement.Unknown(node.position(), node.construct())
        : assignment(node, operator);
  }

  private static Statement assignment(IrNode node, @Nullable BinaryOperator operator) {
    return new Statement.Assignment(
        node.position(),
        IrExpressions.field(node, "left"),
        operator,
        IrExpressions.field(node, "right"));
  }

  private static Statement switchOf(IrNode node) {
    List<Statement.SwitchCase> cases = new ArrayList<>();
    for (IrNode each : node.nodes("cases")) {
      if (!each.is("SwitchCase")) {
        return new Statement.Unknown(node.position(), each.construct());
      }
      Expression label = IrExpressions.field(each, "label");
      cases.add(
          new Statement.SwitchCase(
              node.position(),
              label instanceof Expression.DontCare ? null : label,
              ifAny(each, "statement")));
    }
    return new Statement.Switch(node.position(), IrExpressions.field(node, "expression"), cases);
  }

  private static Statement forIn(IrNode node) {
    Position at = node.position();
    if (!node.has("decl")
        || !(IrDeclarations.of(node.node("decl")) instanceof Declaration.Variable variable)) {
      return new Statement.Unknown(at, "ForInStatement whose variable is declared elsewhere");
    }
    IrNode collection = node.node("collection");
    boolean range = collection.is("Range");
    return new Statement.ForIn(
        at,
        variable,
        range ? IrExpressions.field(collection, "left") : IrExpressions.of(collection),
        range ? IrExpressions.field(collection, "right") : null,
        of(node.node("body")));
  }
}
