package octopus.gen.reference;

import java.util.List;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Parameter;
import org.jspecify.annotations.Nullable;

/** A parser, a control or an extern object that has been constructed. */
final class Instance {
  /** Its declaration, which also sees its type arguments. */
  final Scope.Closure closure;

  /** The same with its constructor's arguments, which only its body sees. */
  final Scope.Closure inside;

  /** Its control-plane name below the top parser, with a dot after it unless it is empty. */
  final String prefix;

  /** The ones' complement sum, if it is an {@code InternetChecksum} that has been used. */
  @Nullable Value sum;

  Instance(Scope.Closure closure, Scope.Closure inside, String prefix) {
    this.inside = inside;
    this.closure = closure;
    this.prefix = prefix;
  }

  /** Of a parser or a control. */
  List<Parameter> parameters() {
    return closure.declaration() instanceof Declaration.Control control
        ? control.head().parameters()
        : ((Declaration.Parser) closure.declaration()).parameters();
  }

  /** Runs a parser or a control, in a scope that has its parameters. */
  void run(Scope parameters) {
    if (closure.declaration() instanceof Declaration.Control control) {
      Declaration.Control.Body body = control.body().get();
      Statements.execute(body.apply(), with(body.locals(), parameters));
    } else {
      Declaration.Parser parser = (Declaration.Parser) closure.declaration();
      Parsers.run(parser, with(parser.locals(), parameters));
    }
  }

  private Scope with(List<Declaration> locals, Scope outer) {
    Scope scope = outer;
    for (Declaration local : locals) {
      scope = Declarations.declare(local, scope, prefix);
    }
    return scope;
  }
}
