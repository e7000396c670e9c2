package octopus.gen.trusted.translate.statement;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.target.Behaviour;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.ParserState;
import octopus.gen.trusted.read.syntax.Transition;
import octopus.gen.trusted.translate.block.Block;
import octopus.gen.trusted.translate.block.ControlFlow;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.block.Omissions;
import octopus.gen.trusted.translate.block.PacketCursor;
import octopus.gen.trusted.translate.block.StoreBuilder;
import octopus.gen.trusted.translate.expression.ArgumentPassing;
import octopus.gen.trusted.translate.expression.KeysetText;
import octopus.gen.trusted.translate.expression.Selects;
import octopus.gen.trusted.translate.type.Codes;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Passed;
import octopus.gen.trusted.translate.value.Place;
import octopus.gen.trusted.translate.value.Value;

/** Runs the states of a parser, and inlines the sub-parsers that they apply. */
final class ParserBodies {
  private final Terms terms;
  private final Memory memory;
  private final ControlFlow flow;
  private final PacketCursor cursor;
  private final Omissions omissions;
  private final Semantics semantics;
  private final ArgumentPassing arguments;
  private final Selects selects;
  private final Declarations declarations;
  private final Statements statements;

  ParserBodies(
      Memory memory,
      ControlFlow flow,
      PacketCursor cursor,
      Omissions omissions,
      Semantics semantics,
      ArgumentPassing arguments,
      Selects selects,
      Declarations declarations,
      Statements statements) {
    this.terms = memory.terms();
    this.memory = memory;
    this.flow = flow;
    this.cursor = cursor;
    this.omissions = omissions;
    this.semantics = semantics;
    this.arguments = arguments;
    this.selects = selects;
    this.declarations = declarations;
    this.statements = statements;
  }

  /**
   * Runs a parser from its locals on.
   *
   * @param parameters the scope that holds its parameters
   * @param accept where its {@code accept} leads
   */
  void run(Declaration.Parser parser, LexicalScope parameters, Block accept) {
    LexicalScope scope = parameters.child();
    for (Declaration local : parser.locals()) {
      declarations.declare(local, scope, StoreBuilder.Owner.PARSER, accept == flow.accept);
    }
    Map<String, Block> blocks = new HashMap<>();
    for (ParserState state : parser.states()) {
      String name = state.name();
      if (name.equals("accept") || name.equals("reject")) {
        throw new Refusal(state.position(), "a state cannot be named '" + name + "'");
      }
      if (blocks.put(name, flow.entry(scope.prefix() + name, state.position())) != null) {
        throw new Refusal(state.position(), "the state '" + name + "' is declared twice");
      }
    }
    blocks.put("accept", accept);
    TofinoAnnotations annotations =
        new TofinoAnnotations(
            memory,
            flow,
            cursor,
            omissions,
            semantics.behaviours(),
            parser.states(),
            scope.prefix());
    // The run can end between any two states, by a timeout or by what the target does.
    flow.copyOut();
    flow.jump(target(blocks, "start", parser.position()));
    for (ParserState state : parser.states()) {
      flow.resume(target(blocks, state.name(), state.position()));
      LexicalScope inner = scope.child();
      if (annotations.run(state, () -> statements.runState(state.statements(), inner))) {
        flow.leaveState();
        transition(state.transition(), inner, blocks);
      }
    }
  }

  private static Block target(Map<String, Block> blocks, String state, Position position) {
    Block block = blocks.get(state);
    if (block == null) {
      throw new Refusal(position, "there is no state '" + state + "'");
    }
    return block;
  }

  private void transition(Transition transition, LexicalScope scope, Map<String, Block> blocks) {
    memory.at(transition.position());
    if (transition instanceof Transition.Direct direct) {
      if (direct.state().equals("reject")) {
        flow.fail("NoError");
      } else {
        flow.jump(target(blocks, direct.state(), direct.position()));
      }
      return;
    }
    Transition.Select select = (Transition.Select) transition;
    flow.settle();
    List<Term> guards = selects.guards(select, scope);
    memory.at(select.position());
    flow.settle();
    for (int i = 0; i < guards.size(); i++) {
      Transition.Case option = select.cases().get(i);
      memory.at(option.position());
      Term guard = guards.get(i);
      flow.ofCase(
          selects.text(option.keyset(), i, scope),
          () -> {
            if (option.state().equals("reject")) {
              flow.branchToFailure(guard, Codes.term(terms, "NoError"));
            } else {
              flow.branch(guard, target(blocks, option.state(), option.position()));
            }
          });
    }
    memory.at(select.position());
    if (!guards.contains(terms.bool(true))) {
      flow.ofCase(KeysetText.DEFAULT, () -> noMatch(guards));
    }
  }

  /** For BMv2, p4c compiles no NoMatch: the parse just ends. */
  private void noMatch(List<Term> guards) {
    Block unmatched = flow.successor();
    flow.jump(unmatched);
    flow.resume(unmatched);
    if (!semantics.behaviours().has(Behaviour.NO_MATCH_ACCEPTS)) {
      flow.fail("NoMatch");
      return;
    }
    if (!selects.plainlyCover(guards)) {
      flow.warn(
          "on BMv2 a packet that matches no case of this select is accepted, and NoMatch is lost; add a default case that calls verify(false, error.NoMatch)");
    }
    flow.fail("NoError");
  }

  /** {@code instance.apply(arguments)}. */
  Value apply(Value.ParserObject instance, Expression.Call call, LexicalScope caller) {
    Declaration.Parser parser = instance.declaration();
    Position position = call.position();
    LexicalScope types = instance.types().child();
    List<ArgumentPassing.Pair> pairs =
        ArgumentPassing.pair(parser.name(), parser.parameters(), call.arguments(), position);
    List<Passed> passed = arguments.pass(pairs, parser.typeParameters(), caller, types);
    LexicalScope scope = instance.arguments().within(types).child();
    List<ArgumentPassing.Copy> copies = new ArrayList<>();
    Set<Term> contested = contested(passed);
    for (Passed argument : passed) {
      Parameter parameter = argument.parameter();
      scope.declare(
          parameter.name(), parameter.position(), bind(argument, scope, contested, copies));
    }
    Block back = flow.junction();
    flow.copyingOut(() -> arguments.copyOut(copies), () -> run(parser, scope, back));
    flow.resume(back);
    memory.at(position);
    arguments.copyOut(copies);
    return Value.Word.NOTHING;
  }

  /**
   * A sub-parser works directly on an argument that nothing else can write meanwhile. Its arguments
   * are copied out even when it rejects, so nobody can tell.
   */
  private Value bind(
      Passed argument, LexicalScope scope, Set<Term> contested, List<ArgumentPassing.Copy> copies) {
    Place place = argument.place();
    if (place != null
        && place.isPlain()
        && Collections.disjoint(contested, place.sites().get(0).cells())) {
      arguments.enter(argument, place);
      return place.with(Place.Access.WRITE);
    }
    if (!argument.isWritten()
        && (!argument.type().isData() || isFixed((Value.Data) argument.value()))) {
      return argument.value();
    }
    Place own = arguments.copyIn(argument, scope, StoreBuilder.Owner.PARSER);
    if (place != null) {
      copies.add(new ArgumentPassing.Copy(own, place));
    }
    return argument.isWritten() ? own : own.with(Place.Access.READ);
  }

  /** Whether a value is made of constants and inputs, and so is the same in every state. */
  private boolean isFixed(Value.Data data) {
    for (Term cell : data.cells()) {
      for (Variable variable : terms.variables(cell)) {
        if (variable.role() != Role.INPUT) {
          return false;
        }
      }
    }
    return true;
  }

  /** The variables that more than one argument can write. */
  private static Set<Term> contested(List<Passed> passed) {
    Set<Term> written = new HashSet<>();
    Set<Term> contested = new HashSet<>();
    for (Passed argument : passed) {
      Place place = argument.place();
      for (Place.Site site : place == null ? List.<Place.Site>of() : place.sites()) {
        for (List<Term> cells : List.of(site.cells(), site.rivals())) {
          for (Term cell : cells) {
            if (!written.add(cell)) {
              contested.add(cell);
            }
          }
        }
      }
    }
    return contested;
  }
}
