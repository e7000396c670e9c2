package octopus.gen.trusted.read.p4;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Recirculated;
import octopus.gen.trusted.read.syntax.Statement;
import octopus.gen.trusted.read.syntax.TypeReference;
import org.jspecify.annotations.Nullable;

/** Finds what is {@link Recirculated} among the tokens of the bodies that are not parsed. */
final class Recirculations {
  private final Recirculated passed = new Recirculated();

  /** The names that the current body passes with no dot on either side. */
  private final Set<String> bare = new HashSet<>();

  /** Those of earlier bodies that were no parameter of a named type. */
  private final Set<String> unbound = new HashSet<>();

  private @Nullable Lexeme previous;
  private @Nullable Lexeme beforeThat;

  /** Whether the statement so far has begun a call of one of the two. */
  private boolean calling;

  /** The parentheses that are open within such a call. */
  private int open;

  /** Takes each token of a body that is skipped. */
  void see(Lexeme token) {
    String name = previous != null && previous.isName() ? previous.getText() : "";
    if (token.is(";")) {
      calling = false;
    } else if (Recirculated.isExtern(name) && !follows("action")) {
      calling |= token.is("(") || token.is("<");
    }
    if (token.is("(") && calling) {
      open++;
    } else if (open > 0) {
      // A name before '=' labels an argument, or a field of a struct expression.
      if (!name.isEmpty() && !token.is(".") && !token.is("=")) {
        if (follows(".")) {
          passed.field(name);
        } else {
          bare.add(name);
        }
      }
      open -= token.is(")") ? 1 : 0;
    }
    beforeThat = previous;
    previous = token;
  }

  private boolean follows(String text) {
    return beforeThat != null && beforeThat.is(text);
  }

  /**
   * Takes the parameters of the body that has just been seen, each of which may be passed whole.
   */
  void bind(List<Parameter> parameters) {
    for (Parameter parameter : parameters) {
      if (parameter.type() instanceof TypeReference.Named type && bare.remove(parameter.name())) {
        passed.whole(type.name());
      }
    }
    unbound.addAll(bare);
    bare.clear();
  }

  /** Annotates the fields of a whole program's structs. */
  void mark(List<Declaration> declarations) {
    // What is declared at the top level is a type or a constant.
    for (Declaration declaration : declarations) {
      unbound.remove(declaration.name());
      // A function's parameters and locals may stand for any field.
      if (declaration instanceof Declaration.Function function && recirculates(function.body())) {
        passed.unknown();
      }
    }
    if (!unbound.isEmpty()) {
      passed.unknown();
    }
    passed.mark(declarations);
  }

  /** The two externs return nothing, so a call of one is a statement. */
  private static boolean recirculates(@Nullable Statement statement) {
    List<@Nullable Statement> parts = new ArrayList<>();
    if (statement instanceof Statement.Call call) {
      return call.call().callee() instanceof Expression.Name name
          && Recirculated.isExtern(name.name());
    } else if (statement instanceof Statement.Block block) {
      parts.addAll(block.statements());
    } else if (statement instanceof Statement.If choice) {
      Collections.addAll(parts, choice.then(), choice.otherwise());
    } else if (statement instanceof Statement.Switch choice) {
      choice.cases().forEach(option -> parts.add(option.body()));
    } else if (statement instanceof Statement.For loop) {
      parts.addAll(loop.initial());
      parts.addAll(loop.updates());
      parts.add(loop.body());
    } else if (statement instanceof Statement.ForIn loop) {
      parts.add(loop.body());
    }
    return parts.stream().anyMatch(Recirculations::recirculates);
  }
}
