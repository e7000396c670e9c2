package octopus.gen.reference;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import octopus.gen.trusted.read.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Executes statements. */
final class Statements {
  private Statements() {}

  /** How a statement ended, if not by running to its end. */
  sealed interface Jump {}

  enum Loop implements Jump {
    BREAK,
    CONTINUE
  }

  record Return(Value value) implements Jump {}

  /** The scope after some statements, and the jump that ended them, if any. */
  record Done(Scope scope, @Nullable Jump jump) {}

  static Done sequence(List<Statement> statements, Scope outer) {
    Scope scope = outer;
    for (Statement statement : statements) {
      if (statement instanceof Statement.Local local) {
        scope = Declarations.declare(local.declaration(), scope, "");
      } else {
        Jump jump = execute(statement, scope);
        if (jump != null) {
          return new Done(scope, jump);
        }
      }
    }
    return new Done(scope, null);
  }

  static @Nullable Jump execute(Statement statement, Scope scope) {
    scope.machine().visit(statement.position());
    if (statement instanceof Statement.Assignment assignment) {
      assign(assignment, scope);
      return null;
    } else if (statement instanceof Statement.Call call) {
      Calls.call(call.call(), scope);
      return null;
    } else if (statement instanceof Statement.Block block) {
      return sequence(block.statements(), scope).jump();
    } else if (statement instanceof Statement.If branch) {
      Statement taken =
          Expressions.value(branch.condition(), scope).holds() ? branch.then() : branch.otherwise();
      return taken == null ? null : execute(taken, scope);
    } else if (statement instanceof Statement.Switch choice) {
      return choose(choice, scope);
    } else if (statement instanceof Statement.For loop) {
      return repeat(loop, scope);
    } else if (statement instanceof Statement.ForIn loop) {
      return iterate(loop, scope);
    } else if (statement instanceof Statement.Return back) {
      return new Return(
          back.value() == null ? Value.Token.NOTHING : Expressions.value(back.value(), scope));
    } else if (statement instanceof Statement.Break) {
      return Loop.BREAK;
    } else if (statement instanceof Statement.Continue) {
      return Loop.CONTINUE;
    }
    throw new IllegalArgumentException("cannot execute " + statement);
  }

  private static void assign(Statement.Assignment assignment, Scope scope) {
    Place target = Expressions.place(assignment.target(), scope);
    Value old = target.get();
    Value value = Expressions.value(assignment.value(), scope);
    target.assign(
        assignment.operator() == null
            ? value
            : Operators.binary(assignment.operator(), old, value));
  }

  private static @Nullable Jump choose(Statement.Switch choice, Scope scope) {
    Value subject = Expressions.value(choice.subject(), scope);
    boolean matched = false;
    for (Statement.SwitchCase each : choice.cases()) {
      matched =
          matched
              || each.label() == null
              || Values.equal(subject, Expressions.as(subject.type(), each.label(), scope)).holds();
      if (matched && each.body() != null) {
        return execute(each.body(), scope);
      }
    }
    return null;
  }

  private static @Nullable Jump repeat(Statement.For loop, Scope outer) {
    Scope scope = sequence(loop.initial(), outer).scope();
    while (Expressions.value(loop.condition(), scope).holds()) {
      Jump jump = execute(loop.body(), scope);
      if (jump == Loop.BREAK || jump instanceof Return) {
        return jump == Loop.BREAK ? null : jump;
      }
      sequence(loop.updates(), scope);
    }
    return null;
  }

  private static @Nullable Jump iterate(Statement.ForIn loop, Scope scope) {
    Type type = Declarations.type(loop.variable().type(), scope);
    for (Value value : collection(loop, type, scope)) {
      Place variable = new Place.Cell(Values.cast(value, type));
      Jump jump = execute(loop.body(), scope.with(loop.variable().name(), variable));
      if (jump == Loop.BREAK || jump instanceof Return) {
        return jump == Loop.BREAK ? null : jump;
      }
    }
    return null;
  }

  private static List<Value> collection(Statement.ForIn loop, Type type, Scope scope) {
    Value first = Expressions.value(loop.first(), scope);
    if (loop.last() == null) {
      return first instanceof Value.Braces list ? list.parts() : ((Value.Compound) first).parts();
    }
    BigInteger last = Expressions.as(type, loop.last(), scope).number();
    return Stream.iterate(
            Values.cast(first, type).number(),
            number -> number.compareTo(last) <= 0,
            number -> number.add(BigInteger.ONE))
        .map(number -> Value.of(type, number))
        .toList();
  }
}
