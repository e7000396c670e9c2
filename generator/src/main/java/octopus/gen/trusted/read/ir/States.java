package octopus.gen.trusted.read.ir;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Keyset;
import octopus.gen.trusted.read.syntax.ParserState;
import octopus.gen.trusted.read.syntax.Transition;

/** The states of one of the IR's parsers. */
final class States {
  private States() {}

  static List<ParserState> of(IrNode parser) {
    List<ParserState> states = new ArrayList<>();
    for (IrNode node : parser.nodes("states")) {
      node.require("ParserState");
      List<IrNode> statements = node.nodes("components");
      boolean isFinal = node.name().equals("accept") || node.name().equals("reject");
      if (!isFinal || !statements.isEmpty() || node.has("selectExpression")) {
        states.add(
            new ParserState(
                node.position(),
                Annotations.of(node),
                node.name(),
                IrStatements.of(statements),
                transition(node)));
      }
    }
    return states;
  }

  private static Transition transition(IrNode state) {
    Position at = state.position();
    if (!state.has("selectExpression")) {
      return new Transition.Direct(at, "reject");
    }
    IrNode node = state.node("selectExpression");
    if (!node.is("SelectExpression")) {
      return new Transition.Direct(at, target(node));
    }
    List<Transition.Case> cases = new ArrayList<>();
    for (IrNode each : node.nodes("selectCases")) {
      each.require("SelectCase");
      cases.add(new Transition.Case(at, keyset(each.node("keyset")), target(each.node("state"))));
    }
    IrNode keys = node.node("select");
    keys.require("ListExpression");
    return new Transition.Select(at, IrExpressions.of(keys.nodes("components")), cases);
  }

  private static String target(IrNode node) {
    node.require("PathExpression");
    return node.node("path").name();
  }

  private static Keyset keyset(IrNode node) {
    Position at = node.position();
    return switch (node.kind()) {
      case "DefaultExpression" -> new Keyset.Any(at);
      case "Mask" -> new Keyset.Mask(at, left(node), right(node));
      case "Range" -> new Keyset.Range(at, left(node), right(node));
      case "ListExpression" -> {
        List<Keyset> elements = new ArrayList<>();
        for (IrNode element : node.nodes("components")) {
          elements.add(keyset(element));
        }
        yield new Keyset.Product(at, elements);
      }
      default -> new Keyset.Value(at, IrExpressions.of(node));
    };
  }

  private static Expression left(IrNode node) {
    return IrExpressions.field(node, "left");
  }

  private static Expression right(IrNode node) {
    return IrExpressions.field(node, "right");
  }
}
