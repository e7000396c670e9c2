package octopus.gen.trusted.translate.statement;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import octopus.gen.trusted.model.target.Behaviour;
import octopus.gen.trusted.model.target.Behaviours;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.read.syntax.TypeReference;
import octopus.gen.trusted.translate.block.Conditionals;
import octopus.gen.trusted.translate.block.ControlFlow;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.block.Omissions;
import octopus.gen.trusted.translate.block.PacketCursor;
import octopus.gen.trusted.translate.block.TofinoStates;
import octopus.gen.trusted.translate.expression.ArgumentPassing;
import octopus.gen.trusted.translate.expression.BuiltInMethods;
import octopus.gen.trusted.translate.expression.Constants;
import octopus.gen.trusted.translate.expression.Definitions;
import octopus.gen.trusted.translate.expression.Evaluator;
import octopus.gen.trusted.translate.expression.Expressions;
import octopus.gen.trusted.translate.expression.Globals;
import octopus.gen.trusted.translate.expression.Selects;
import octopus.gen.trusted.translate.expression.StaticAssertions;
import octopus.gen.trusted.translate.expression.Types;
import octopus.gen.trusted.translate.expression.ValueSets;
import octopus.gen.trusted.translate.extern.Externs;
import octopus.gen.trusted.translate.extern.ProgramConstants;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.operation.Operators;
import octopus.gen.trusted.translate.operation.Places;
import octopus.gen.trusted.translate.operation.StaleHeaders;
import octopus.gen.trusted.translate.packet.FlexibleFields;
import octopus.gen.trusted.translate.packet.PacketReads;
import octopus.gen.trusted.translate.port.SharedInputs;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.Codes;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Closure;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Passed;
import octopus.gen.trusted.translate.value.Value;

/**
 * Runs the code of one program symbolically. It puts the parts together and closes the circle that
 * P4 has: types hold expressions, expressions hold calls, and calls run statements.
 */
public final class Interpreter implements Evaluator, Definitions, ProgramConstants {
  private final Memory memory;
  private final Behaviours target;
  private final SharedInputs inputs;
  private final Bounds bounds;
  private final ControlFlow flow;
  private final Omissions omissions;
  private final Conversions conversions;
  private final Places places;
  private final Globals globals;
  private final Constants constants;
  private final Types types;
  private final Expressions expressions;
  private final FlexibleFields flexible;
  private final PacketReads packetReads;
  private final Externs externs;
  private final Instances instances;
  private final Declarations declarations;
  private final ParserBodies parsers;
  private final Statements statements;
  private final Calls calls;
  private final StaticAssertions assertions;

  /** The top-level names that have been used. No other is given a meaning. */
  private final Map<String, Value> values = new HashMap<>();

  public Interpreter(
      Program program, Memory memory, Semantics semantics, Codes codes, SharedInputs inputs) {
    this.inputs = inputs;
    this.memory = memory;
    target = semantics.behaviours();
    flow = new ControlFlow(memory, target);
    omissions = new Omissions(semantics);
    conversions = new Conversions(memory, semantics.uninitialisedZero());
    places = new Places(memory, flow, target, conversions, inputs);
    flexible = new FlexibleFields(memory, semantics, omissions, inputs);
    PacketCursor cursor = new PacketCursor(memory, flow);
    Conditionals conditionals = new Conditionals(memory, flow, target);
    Operators operators = new Operators(memory, conversions);
    packetReads =
        new PacketReads(
            memory,
            flow,
            conditionals,
            cursor,
            target,
            omissions,
            flexible,
            conversions,
            places,
            inputs);
    bounds = memory.bounds();
    globals = new Globals(program, codes);
    constants = new Constants(memory, conversions, this);
    assertions = new StaticAssertions(constants);
    types = new Types(bounds, globals, codes, conversions, constants);
    expressions =
        new Expressions(
            memory, conditionals, codes, conversions, operators, places, constants, types, this);
    externs =
        new Externs(memory, flow, semantics, inputs, conversions, places, packetReads, codes, this);
    ArgumentPassing arguments =
        new ArgumentPassing(memory.store(), conversions, places, types, expressions);
    instances =
        new Instances(
            memory, inputs.names(), globals, conversions, constants, types, expressions, arguments);
    declarations =
        new Declarations(
            memory, inputs.valueSets(), places, constants, types, expressions, instances, externs);
    statements =
        new Statements(
            memory,
            conditionals,
            conversions,
            operators,
            places,
            constants,
            types,
            expressions,
            this,
            declarations);
    ValueSets valueSets = new ValueSets(memory, target, conversions, operators, inputs.valueSets());
    Selects selects = new Selects(memory, conversions, operators, expressions, valueSets);
    parsers =
        new ParserBodies(
            memory,
            flow,
            cursor,
            omissions,
            semantics,
            arguments,
            selects,
            declarations,
            statements);
    calls =
        new Calls(
            bounds,
            flow,
            types,
            expressions,
            arguments,
            new BuiltInMethods(memory.terms(), conversions, places, constants, expressions),
            packetReads,
            externs,
            instances,
            new Inlining(memory, conversions, places, arguments, statements),
            parsers);
  }

  @Override
  public Value value(Expression expression, LexicalScope scope) {
    return expressions.value(expression, scope);
  }

  @Override
  public Value call(Expression.Call call, LexicalScope scope, Type expected) {
    return calls.call(call, scope, expected);
  }

  @Override
  public int width(String name, Position use) {
    return constants.count(
        new Expression.Name(use, name, true), new LexicalScope(""), "its size", 1, Bounds.WIDTH);
  }

  @Override
  public Value global(String name, Position position) {
    Value value = values.get(name);
    if (value == null) {
      List<Declaration> found = globals.declarations(name, position);
      value = bounds.nested(name, position, () -> define(found));
      values.put(name, value);
    }
    return value;
  }

  private Value define(List<Declaration> found) {
    if (found.get(0) instanceof Declaration.Constant constant) {
      return declarations.constant(constant, new LexicalScope(""));
    } else if (found.get(0) instanceof Declaration.Instantiation instance) {
      return instances.declared(instance, new LexicalScope("."));
    }
    return new Value.Declared(found);
  }

  /** Refuses a program in which a top-level {@code static_assert} fails. */
  public void checkAssertions(Program program) {
    for (Declaration declaration : program.declarations()) {
      assertions.check(declaration, new LexicalScope(""));
    }
  }

  public Type type(TypeReference reference, LexicalScope scope) {
    return types.of(reference, scope);
  }

  /** Constructs the top parser. */
  public Value.ParserObject construct(
      Declaration.Parser parser, List<TypeReference> typeArguments, List<Argument> arguments) {
    LexicalScope global = new LexicalScope("");
    return instances.parser(
        parser, types.all(typeArguments, global), arguments, global, "", parser.position());
  }

  /** Constructs a deparser. */
  public Closure construct(
      Declaration.Control control, List<TypeReference> typeArguments, List<Argument> arguments) {
    LexicalScope global = new LexicalScope("");
    return instances.control(
        control, types.all(typeArguments, global), arguments, global, "", control.position());
  }

  /** Runs a deparser, given the scope that holds its parameters, and hands on what it emits. */
  public void run(Closure deparser, LexicalScope parameters, Consumer<Passed> emit) {
    flow.enterControl();
    externs.emitTo(emit);
    statements.runFunction(deparser.body().get(), parameters, null);
  }

  /** Runs the top parser, given the scope that holds its parameters. */
  public void run(Declaration.Parser parser, LexicalScope parameters) {
    parsers.run(parser, parameters, flow.accept);
    externs.finish();
    flow.completeWith(flexible::complete);
    if (target.has(Behaviour.STALE_HEADERS)) {
      flow.completeWith(blocks -> StaleHeaders.complete(memory, inputs, blocks));
    }
    if (target.has(Behaviour.RESOLVES_STATES)) {
      flow.completeWith(
          blocks -> {
            TofinoStates states = new TofinoStates(memory.terms(), flow.accept, blocks);
            if (target.has(Behaviour.MAY_OR_WRITES)) {
              states.orWrites(() -> inputs.ofTarget("rewrite.ors", Type.Simple.BOOL));
            }
            states.resolve();
          });
    }
  }

  public FlexibleFields flexible() {
    return flexible;
  }

  public PacketReads packetReads() {
    return packetReads;
  }

  public Externs externs() {
    return externs;
  }

  public ControlFlow flow() {
    return flow;
  }

  public Omissions omissions() {
    return omissions;
  }

  public Conversions conversions() {
    return conversions;
  }

  public Places places() {
    return places;
  }
}
