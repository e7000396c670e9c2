package octopus.gen.trusted.read.ir;

import java.util.List;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Recirculated;

/** Finds what is {@link Recirculated} among all of the IR's calls, wherever they are. */
final class IrRecirculations {
  private final Recirculated passed = new Recirculated();

  private IrRecirculations() {}

  static void mark(List<IrNode> calls, List<Declaration> declarations) {
    IrRecirculations found = new IrRecirculations();
    for (IrNode call : calls) {
      IrNode method = call.node("method");
      if (method.is("PathExpression") && Recirculated.isExtern(method.node("path").name())) {
        call.nodes("arguments").forEach(found::pass);
      }
    }
    found.passed.mark(declarations);
  }

  private void pass(IrNode data) {
    switch (data.kind()) {
      case "Constant", "BoolLiteral" -> {}
      case "Member" -> passed.field(data.string("member"));
      case "Argument", "NamedExpression" -> pass(data.node("expression"));
      case "ListExpression", "StructExpression", "StructInitializerExpression" ->
          data.nodes("components").forEach(this::pass);
      case "Cast" -> pass(data.node("expr"));
      case "Slice" -> pass(data.node("e0"));
      default -> {
        if (data.is("PathExpression") && data.has("type") && data.node("type").has("name")) {
          passed.whole(data.node("type").name());
        } else {
          passed.unknown();
        }
      }
    }
  }
}
