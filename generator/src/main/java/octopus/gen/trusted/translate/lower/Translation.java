package octopus.gen.trusted.translate.lower;

import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Program;

/** The parts of one translation, which call each other as P4's constructs nest. */
final class Translation {
  final Terms terms;

  final Semantics semantics;

  /** Whether what P4 leaves uninitialised is zero. */
  final boolean zero;

  final Limits limits;
  final Codes codes;
  final Symbols symbols;
  final Store store;
  final Inputs inputs;
  final Flow flow;
  final Globals globals;
  final Types types;
  final Conversions conversions;
  final Operators operators;
  final Places places;
  final Declarations declarations;
  final Instances instances;
  final Expressions expressions;
  final Statements statements;
  final Arguments arguments;
  final Calls calls;
  final BuiltInMethods builtInMethods;
  final PacketReads packetReads;
  final Externs externs;
  final Selects selects;
  final Parsers parsers;

  Translation(Terms terms, Side side, Program program, Semantics semantics, Inputs inputs) {
    this.terms = terms;
    this.semantics = semantics;
    this.zero = semantics.uninitialisedZero();
    this.inputs = inputs;
    limits = new Limits(terms);
    codes = new Codes(program.position());
    symbols = new Symbols(terms);
    store = new Store(terms, side);
    flow = new Flow(terms, limits, symbols, store.error, program.position());
    globals = new Globals(this, program, codes);
    types = new Types(this);
    conversions = new Conversions(terms, flow, zero);
    operators = new Operators(terms, flow, conversions);
    places = new Places(terms, flow, conversions);
    declarations = new Declarations(this);
    instances = new Instances(this);
    expressions = new Expressions(this);
    statements = new Statements(this);
    arguments = new Arguments(this);
    calls = new Calls(this);
    builtInMethods = new BuiltInMethods(this);
    packetReads = new PacketReads(this);
    externs = new Externs(this);
    selects = new Selects(this);
    parsers = new Parsers(this);
  }

  static Refusal unsupported(Position position, String construct) {
    return new Refusal(position, construct + " is not supported");
  }
}
