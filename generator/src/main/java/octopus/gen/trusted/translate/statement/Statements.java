package octopus.gen.trusted.translate.statement;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Statement;
import octopus.gen.trusted.translate.block.Conditionals;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.block.StoreBuilder;
import octopus.gen.trusted.translate.expression.Constants;
import octopus.gen.trusted.translate.expression.Definitions;
import octopus.gen.trusted.translate.expression.Expressions;
import octopus.gen.trusted.translate.expression.Types;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.operation.Operators;
import octopus.gen.trusted.translate.operation.Places;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Place;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** Runs the statements of parser states and of functions. */
final class Statements {
  private final Terms terms;
  private final Bounds bounds;
  private final StoreBuilder store;
  private final Memory memory;
  private final Conditionals conditionals;
  private final Conversions conversions;
  private final Operators operators;
  private final Places places;
  private final Constants constants;
  private final Types types;
  private final Expressions expressions;
  private final Definitions definitions;
  private final Declarations declarations;

  /** Why the statements that follow are skipped. */
  private enum Escape {
    NONE,
    CONTINUE,
    BREAK,
    RETURN
  }

  /**
   * Where statements run.
   *
   * @param escape holds an {@link Escape}; null in a state, outside any loop
   * @param result what {@code return} writes; null in a state or a function that returns nothing
   */
  private record Frame(
      StoreBuilder.Owner owner,
      @Nullable Variable escape,
      @Nullable Place result,
      boolean inLoop) {}

  Statements(
      Memory memory,
      Conditionals conditionals,
      Conversions conversions,
      Operators operators,
      Places places,
      Constants constants,
      Types types,
      Expressions expressions,
      Definitions definitions,
      Declarations declarations) {
    this.terms = memory.terms();
    this.bounds = memory.bounds();
    this.store = memory.store();
    this.memory = memory;
    this.conditionals = conditionals;
    this.conversions = conversions;
    this.operators = operators;
    this.places = places;
    this.constants = constants;
    this.types = types;
    this.expressions = expressions;
    this.definitions = definitions;
    this.declarations = declarations;
  }

  void runState(List<Statement> statements, LexicalScope scope) {
    sequence(statements, scope, new Frame(StoreBuilder.Owner.PARSER, null, null, false));
  }

  void runFunction(Statement.Block body, LexicalScope scope, @Nullable Place result) {
    run(body, scope, new Frame(StoreBuilder.Owner.FUNCTION, newEscape(scope), result, false));
  }

  private Variable newEscape(LexicalScope scope) {
    Variable escape = store.ofFunction(scope.prefix() + "$escape", 2);
    memory.write(escape, code(Escape.NONE));
    return escape;
  }

  private Term code(Escape escape) {
    return terms.constant(
        2,
        switch (escape) {
          case NONE -> 0;
          case CONTINUE -> 1;
          case BREAK -> 2;
          case RETURN -> 3;
        });
  }

  private Term holds(Variable variable, Escape escape) {
    return terms.equal(memory.read(variable), code(escape));
  }

  private void sequence(List<Statement> statements, LexicalScope scope, Frame frame) {
    Variable escape = frame.escape();
    for (int i = 0; i < statements.size(); i++) {
      Statement statement = statements.get(i);
      run(statement, scope, frame);
      if (escape != null && mayEscape(statement) && !holds(escape, Escape.NONE).isTrue()) {
        List<Statement> rest = statements.subList(i + 1, statements.size());
        if (!rest.isEmpty()) {
          onlyIf(() -> holds(escape, Escape.NONE), () -> sequence(rest, scope.child(), frame));
        }
        return;
      }
    }
  }

  private static boolean mayEscape(Statement statement) {
    return !(statement instanceof Statement.Assignment
        || statement instanceof Statement.Call
        || statement instanceof Statement.Local);
  }

  private void onlyIf(Supplier<Term> condition, Runnable then) {
    either(condition, then, () -> {});
  }

  private void either(Supplier<Term> condition, Runnable then, Runnable otherwise) {
    conditionals.when(condition, () -> effectOf(then), () -> effectOf(otherwise));
  }

  private static Value effectOf(Runnable arm) {
    arm.run();
    return Value.Word.NOTHING;
  }

  private void run(Statement statement, LexicalScope scope, Frame frame) {
    memory.at(statement.position());
    bounds.spend(1, statement.position());
    if (statement instanceof Statement.Call call) {
      definitions.call(call.call(), scope, Type.Simple.VOID);
    } else if (statement instanceof Statement.Assignment assignment) {
      assign(assignment, scope);
    } else if (statement instanceof Statement.Local local) {
      declarations.declare(local.declaration(), scope, frame.owner(), false);
    } else if (statement instanceof Statement.Block block) {
      sequence(block.statements(), scope.child(), frame);
    } else if (statement instanceof Statement.If choice) {
      Supplier<Term> condition = () -> expressions.condition(choice.condition(), scope);
      Runnable then = () -> run(choice.then(), scope.child(), frame);
      Runnable otherwise = () -> runIfPresent(choice.otherwise(), scope, frame);
      if (frame.owner() == StoreBuilder.Owner.PARSER) {
        conditionals.inState(condition, () -> effectOf(then), () -> effectOf(otherwise));
      } else {
        either(condition, then, otherwise);
      }
    } else {
      runRarer(statement, scope, frame);
    }
  }

  private void runIfPresent(@Nullable Statement statement, LexicalScope scope, Frame frame) {
    if (statement != null) {
      run(statement, scope.child(), frame);
    }
  }

  private void runRarer(Statement statement, LexicalScope scope, Frame frame) {
    Position position = statement.position();
    if (statement instanceof Statement.Return exit) {
      leave(exit, scope, frame);
    } else if (statement instanceof Statement.Switch choice) {
      Value subject = expressions.value(choice.subject(), scope);
      cases(subject, choice.cases(), scope, frame);
    } else if (statement instanceof Statement.For loop) {
      loop(loop, scope.child(), frame);
    } else if (statement instanceof Statement.ForIn loop) {
      loopOver(loop, scope, frame);
    } else if (statement instanceof Statement.Break || statement instanceof Statement.Continue) {
      if (frame.escape() == null || !frame.inLoop()) {
        throw new Refusal(position, "'break' and 'continue' need a loop around them");
      }
      boolean ends = statement instanceof Statement.Break;
      memory.write(frame.escape(), code(ends ? Escape.BREAK : Escape.CONTINUE));
    } else if (statement instanceof Statement.Unknown unknown) {
      throw Refusal.unsupported(position, unknown.construct());
    } else {
      throw new Refusal(
          position,
          "'exit' cannot be used in a parser or a function, and is not supported in a deparser");
    }
  }

  private void assign(Statement.Assignment assignment, LexicalScope scope) {
    Position position = assignment.position();
    Value written = expressions.reference(assignment.target(), scope);
    if (assignment.target() instanceof Expression.OffsetSlice && !(written instanceof Place)) {
      throw Refusal.unsupported(position, "a write to a slice at a computed offset");
    }
    Place target = Places.writable(written, position);
    if (assignment.operator() == null) {
      Value.Data value = expressions.assigned(assignment.value(), target.type(), scope);
      memory.at(position);
      places.write(target, value);
    } else {
      Value old = places.read(target);
      Value operand = expressions.value(assignment.value(), scope);
      Value value = operators.binary(assignment.operator(), old, operand, position);
      memory.at(position);
      places.write(target, conversions.assigned(value, target.type(), position));
    }
  }

  private void leave(Statement.Return exit, LexicalScope scope, Frame frame) {
    Place result = frame.result();
    if (frame.owner() != StoreBuilder.Owner.FUNCTION || frame.escape() == null) {
      throw new Refusal(exit.position(), "'return' cannot be used in a parser");
    } else if (result != null && exit.value() != null) {
      places.write(result, expressions.assigned(exit.value(), result.type(), scope));
    } else if (result != null || exit.value() != null) {
      throw new Refusal(exit.position(), "this 'return' does not fit the function's result type");
    }
    memory.write(frame.escape(), code(Escape.RETURN));
  }

  /** The labels up to the first one that has a body share that body. */
  private void cases(
      Value subject, List<Statement.SwitchCase> cases, LexicalScope scope, Frame frame) {
    if (cases.isEmpty()) {
      return;
    }
    List<Term> matches = new ArrayList<>();
    Statement found = null;
    while (found == null && matches.size() < cases.size()) {
      Statement.SwitchCase next = cases.get(matches.size());
      Expression label = next.label();
      matches.add(
          label == null
              ? terms.bool(true)
              : operators.equal(
                  subject, constants.of(label, Type.Simple.ANY, scope), next.position()));
      found = next.body();
    }
    Statement body = found;
    either(
        () -> terms.or(matches),
        () -> runIfPresent(body, scope, frame),
        () -> cases(subject, cases.subList(matches.size(), cases.size()), scope, frame));
  }

  private void loop(Statement.For loop, LexicalScope scope, Frame outer) {
    sequence(loop.initial(), scope, outer);
    Variable escape = outer.escape() == null ? newEscape(scope) : outer.escape();
    iterate(loop, 0, scope, new Frame(outer.owner(), escape, outer.result(), true), escape);
    resume(escape, Escape.BREAK);
  }

  /** Unrolls a loop for as long as its condition is not plainly false. */
  private void iterate(
      Statement.For loop, int done, LexicalScope scope, Frame frame, Variable escape) {
    Term condition = expressions.condition(loop.condition(), scope);
    if (condition.isFalse() || (done > 0 && memory.isCheckingOnly())) {
      return;
    }
    if (done == Bounds.ITERATIONS) {
      throw Refusal.unsupported(
          loop.position(),
          "a 'for' loop that does not plainly end within " + Bounds.ITERATIONS + " rounds");
    }
    onlyIf(
        () -> condition,
        () -> {
          run(loop.body(), scope.child(), frame);
          resume(escape, Escape.CONTINUE);
          if (!holds(escape, Escape.NONE).isFalse()) {
            onlyIf(
                () -> holds(escape, Escape.NONE),
                () -> {
                  sequence(loop.updates(), scope, frame);
                  iterate(loop, done + 1, scope, frame, escape);
                });
          }
        });
  }

  private void loopOver(Statement.ForIn loop, LexicalScope scope, Frame outer) {
    Declaration.Variable variable = loop.variable();
    Type type = types.data(variable.type(), scope);
    Variable escape = outer.escape() == null ? newEscape(scope) : outer.escape();
    Frame frame = new Frame(outer.owner(), escape, outer.result(), true);
    for (Value item : items(loop, type, scope)) {
      onlyIf(
          () -> holds(escape, Escape.NONE),
          () -> {
            LexicalScope round = scope.child();
            Value value = conversions.convert(item, type, loop.position());
            round.declare(variable.name(), variable.position(), value);
            run(loop.body(), round.child(), frame);
            resume(escape, Escape.CONTINUE);
          });
    }
    resume(escape, Escape.BREAK);
  }

  private List<? extends Value> items(Statement.ForIn loop, Type type, LexicalScope scope) {
    Value first = expressions.value(loop.first(), scope);
    if (loop.last() == null) {
      if (first instanceof Value.Data data && data.type() instanceof Type.Array) {
        return data.parts();
      } else if (first instanceof Value.Listed listed) {
        return listed.elements();
      }
      throw new Refusal(loop.position(), "a loop cannot go over " + first.describe());
    }
    // The ends take the variable's type, so they wrap before they are compared.
    BigInteger low = Conversions.known(conversions.convert(first, type, loop.position()));
    BigInteger high = Conversions.known(expressions.assigned(loop.last(), type, scope));
    if (memory.isCheckingOnly()) {
      return List.of(first);
    } else if (low == null || high == null) {
      throw Refusal.unsupported(loop.position(), "a 'for' loop over a computed range");
    }
    List<Value> items = new ArrayList<>();
    for (BigInteger i = low; i.compareTo(high) <= 0; i = i.add(BigInteger.ONE)) {
      if (items.size() == Bounds.ITERATIONS) {
        throw Bounds.exceeded(loop.position(), "the number of rounds", Bounds.ITERATIONS);
      }
      items.add(new Value.Int(i));
    }
    return items;
  }

  /** Ends an escape that has reached its goal. */
  private void resume(Variable escape, Escape reached) {
    memory.write(escape, terms.ite(holds(escape, reached), code(Escape.NONE), memory.read(escape)));
  }
}
