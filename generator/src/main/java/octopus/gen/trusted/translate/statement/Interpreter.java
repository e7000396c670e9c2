package octopus.gen.trusted.translate.statement;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.read.syntax.TypeReference;
import octopus.gen.trusted.translate.block.Block;
import octopus.gen.trusted.translate.block.ControlFlow;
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
import octopus.gen.trusted.translate.packet.PacketReads;
import octopus.gen.trusted.translate.port.SharedInputs;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.Codes;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Value;

/**
 * Runs the code of one program symbolically. It puts the parts together and closes the circle that
 * P4 has: types hold expressions, expressions hold calls, and calls run statements.
 */
public final class Interpreter implements Evaluator, Definitions, ProgramConstants {
  private final Bounds bounds;
  private final Globals globals;
  private final Constants constants;
  private final Types types;
  private final Expressions expressions;
  private final Externs externs;
  private final Instances instances;
  private final Declarations declarations;
  private final ParserBodies parsers;
  private final Calls calls;
  private final StaticAssertions assertions;

  /** The top-level names that have been used. No other is given a meaning. */
  private final Map<String, Value> values = new HashMap<>();

  public Interpreter(
      Program program,
      ControlFlow flow,
      Codes codes,
      SharedInputs inputs,
      Conversions conversions,
      Places places) {
    Operators operators = new Operators(flow, conversions);
    PacketReads packetReads = new PacketReads(flow, conversions, places, inputs);
    bounds = flow.bounds();
    globals = new Globals(program, codes);
    constants = new Constants(flow, conversions, this);
    assertions = new StaticAssertions(constants);
    types = new Types(bounds, globals, codes, conversions, constants);
    expressions =
        new Expressions(flow, codes, conversions, operators, places, constants, types, this);
    externs = new Externs(flow, conversions, places, packetReads, codes, this);
    ArgumentPassing arguments =
        new ArgumentPassing(flow.store(), conversions, places, types, expressions);
    instances =
        new Instances(
            flow, inputs.names(), globals, conversions, constants, types, expressions, arguments);
    declarations =
        new Declarations(
            flow,
            inputs.valueSets(),
            conversions,
            places,
            constants,
            types,
            expressions,
            instances,
            externs);
    Statements statements =
        new Statements(
            flow,
            conversions,
            operators,
            places,
            constants,
            types,
            expressions,
            this,
            declarations);
    ValueSets valueSets = new ValueSets(flow, conversions, operators, inputs.valueSets());
    Selects selects = new Selects(flow, conversions, operators, expressions, valueSets);
    parsers = new ParserBodies(flow, arguments, selects, declarations, statements);
    calls =
        new Calls(
            flow,
            types,
            expressions,
            arguments,
            new BuiltInMethods(flow.terms(), conversions, places, constants, expressions),
            packetReads,
            externs,
            instances,
            new Inlining(flow, conversions, places, arguments, statements),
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

  /** Constructs the top parser, and gives the scope that holds its constructor's arguments. */
  public LexicalScope construct(
      Declaration.Parser parser, List<TypeReference> typeArguments, List<Argument> arguments) {
    LexicalScope global = new LexicalScope("");
    return instances
        .parser(parser, types.all(typeArguments, global), arguments, global, "", parser.position())
        .scope();
  }

  /** Runs the top parser, given the scope that holds its parameters. */
  public void run(Declaration.Parser parser, LexicalScope parameters, Block accept) {
    parsers.run(parser, parameters, accept);
    externs.finish();
  }

  public Externs externs() {
    return externs;
  }
}
