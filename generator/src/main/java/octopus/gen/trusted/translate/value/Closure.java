package octopus.gen.trusted.translate.value;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Signature;
import octopus.gen.trusted.read.syntax.Statement;

/**
 * An action, or an instance of a control. Either runs as a function with no result does, but sees
 * the names around it.
 *
 * @param body of a control, its locals and then its {@code apply} block
 */
public record Closure(
    Signature signature, Supplier<Statement.Block> body, LexicalScope around, boolean isControl)
    implements Value {

  public static Closure of(Declaration.Action action, LexicalScope around) {
    Signature signature =
        new Signature(
            action.position(), List.of(), null, action.name(), List.of(), action.parameters());
    return new Closure(signature, action.body(), around, false);
  }

  /** An instance, given the scope that holds its constructor's arguments. */
  public static Closure of(Declaration.Control control, LexicalScope around) {
    Declaration.Prototype head = control.head();
    Signature signature =
        new Signature(
            head.position(),
            List.of(),
            null,
            head.name(),
            head.typeParameters(),
            head.parameters());
    return new Closure(signature, () -> block(control.body().get()), around, true);
  }

  private static Statement.Block block(Declaration.Control.Body body) {
    List<Statement> statements = new ArrayList<>();
    for (Declaration local : body.locals()) {
      statements.add(new Statement.Local(local.position(), local));
    }
    statements.add(body.apply());
    return new Statement.Block(body.apply().position(), statements);
  }

  @Override
  public String describe() {
    return (isControl ? "the control '" : "the action '") + signature.name() + "'";
  }
}
