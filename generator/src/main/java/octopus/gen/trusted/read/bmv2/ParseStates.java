package octopus.gen.trusted.read.bmv2;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.ParserState;
import octopus.gen.trusted.read.syntax.Statement;
import octopus.gen.trusted.read.syntax.Transition;

/** Reads one entry of {@code parsers}. */
final class ParseStates {
  private final JsonPart json;
  private final HeaderVector vector;
  private final Storage storage;
  private final Numbering errors;
  private final Fields fields;
  private final ValueSetUses sets;
  private final VarbitReuse varbits = new VarbitReuse();
  private final Map<String, String> names = new HashMap<>();
  private final TransitionTable transitions;

  ParseStates(
      JsonPart json, HeaderVector vector, Storage storage, ValueSetUses sets, Numbering errors) {
    this.json = json;
    this.vector = vector;
    this.storage = storage;
    this.errors = errors;
    this.fields = new Fields(storage);
    this.transitions = new TransitionTable(vector, storage, fields, sets, names);
    this.sets = sets;
  }

  List<ParserState> read() {
    List<JsonPart> declared = json.get("parse_states").list();
    Identifiers identifiers = new Identifiers("accept", "reject", "start");
    String initial = json.get("init_state").string();
    // P4's start also runs what must come before all else, so nothing may lead back to it.
    boolean keepsStart = initial.equals("start") && !isTarget(initial, declared);
    for (JsonPart state : declared) {
      String name = state.get("name").string();
      boolean start = keepsStart && name.equals(initial);
      if (names.put(name, start ? name : identifiers.fresh(name)) != null) {
        throw state.refusal("the parse state '" + name + "' is declared twice");
      }
    }
    List<ParserState> states = new ArrayList<>();
    String first = transitions.state(json.get("init_state"));
    if (!first.equals("start")) {
      Position position = json.position();
      Transition enter = new Transition.Direct(position, first);
      states.add(new ParserState(position, List.of(), "start", List.of(entry()), enter));
    }
    Map<String, List<String>> successors = new HashMap<>();
    for (JsonPart state : declared) {
      ParserState read = state(state);
      states.add(read);
      successors.put(read.name(), targets(read.transition()));
    }
    Map<String, Set<String>> later = new HashMap<>();
    Function<String, List<String>> next = state -> successors.getOrDefault(state, List.of());
    Function<String, Set<String>> after =
        state -> later.computeIfAbsent(state, same -> Reachable.from(next.apply(state), next));
    varbits.settle(after);
    sets.requireLargeEnough(after);
    fields.requireInRange();
    return states;
  }

  private static boolean isTarget(String name, List<JsonPart> states) {
    for (JsonPart state : states) {
      for (JsonPart transition : state.get("transitions").list()) {
        if (name.equals(transition.get("next_state").raw())) {
          return true;
        }
      }
    }
    return false;
  }

  private Statement entry() {
    return new TreeMaker(json.position()).block(storage.entry());
  }

  private static List<String> targets(Transition transition) {
    if (transition instanceof Transition.Direct direct) {
      return List.of(direct.state());
    }
    List<String> targets = new ArrayList<>();
    for (Transition.Case option : ((Transition.Select) transition).cases()) {
      targets.add(option.state());
    }
    return targets;
  }

  private ParserState state(JsonPart state) {
    String name = transitions.state(state.get("name"));
    varbits.enter(name);
    sets.enter(name);
    List<Statement> statements =
        new ArrayList<>(name.equals("start") ? List.of(entry()) : List.of());
    for (JsonPart operation : state.get("parser_ops").listIfAny()) {
      operation(operation, statements);
    }
    Transition transition = transitions.of(state, operands(state, statements));
    return new ParserState(state.position(), List.of(), name, statements, transition);
  }

  private Operands operands(JsonPart at, List<Statement> statements) {
    return new Operands(new TreeMaker(at.position()), vector, storage, fields, statements);
  }

  private void operation(JsonPart operation, List<Statement> statements) {
    String name = operation.get("op").string();
    JsonPart given = operation.get("parameters");
    boolean call = name.equals("primitive");
    Operands operands = operands(call ? given.list(1).get(0) : operation, statements);
    CursorMoves moves = new CursorMoves(operands, vector, storage, varbits);
    Primitives primitives = new Primitives(operands, storage, fields, varbits);
    switch (name) {
      case "extract" -> moves.extract(given.list(1).get(0), null);
      case "extract_VL" -> moves.extract(given.list(2).get(0), given.list(2).get(1));
      case "advance" -> moves.advance(given.list(1).get(0));
      case "shift" -> moves.shift(given.list(1).get(0));
      case "set" -> set(given.list(2).get(0), given.list(2).get(1), operands, primitives);
      case "verify" -> verify(given.list(2).get(0), given.list(2).get(1), operands);
      case "primitive" -> primitives.call(given.list(1).get(0));
      default -> throw operation.unsupported("the parser operation '" + name + "'");
    }
  }

  private void set(JsonPart to, JsonPart from, Operands operands, Primitives primitives) {
    if (!to.get("type").string().equals("field")) {
      throw to.refusal("BMv2 can only 'set' a field, not a '" + to.get("type").string() + "'");
    }
    Operands.Located header = operands.headerOfValidField(to);
    if (header != null) {
      primitives.setValidField(header, from);
      return;
    }
    Storage.Slot target = operands.field(to);
    HeaderType.Column column = target.column();
    String type = from.get("type").string();
    if (column.variable && type.equals("field")) {
      primitives.copyVarbit(target, operands.field(from), from);
      return;
    }
    Unbounded value =
        switch (type) {
          case "field", "hexstr", "expression" -> operands.number(Operands.unwrapped(from));
          case "lookahead" -> {
            Unbounded ahead = operands.lookahead(from.get("value"));
            if (column.width == 0) {
              throw from.unsupported("a lookahead into a field of no bits");
            }
            // A field of just that width is extracted into, which neither saturates nor overfills.
            yield ahead.width == column.width ? ahead.wrapped(column.width, column.signed) : ahead;
          }
          default -> throw from.refusal("BMv2 cannot 'set' a field from a '" + type + "'");
        };
    operands.emit(fields.write(operands.p4, target, value, from));
  }

  private void verify(JsonPart check, JsonPart code, Operands operands) {
    TreeMaker p4 = operands.p4;
    Expression condition = operands.condition(check);
    // Older compilers write the error as a plain number.
    Unbounded number =
        code.raw() instanceof Integer
            ? Unbounded.constant(p4, BigInteger.valueOf(code.number()))
            : operands.numberIf(p4.not(condition), code);
    if (number.isConstant() && !errors.has(number.least)) {
      throw code.refusal("no error has the number " + number.least);
    }
    // BMv2 throws when it looks for the name of a number that has none.
    operands.emit(p4.verify(condition, errors.decode(p4, number, Numbering.ABORT)));
  }
}
