package octopus.gen.trusted.translate.lower;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.target.Behaviour;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.translate.block.Assembly;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.block.Omissions;
import octopus.gen.trusted.translate.packet.FlexibleFields;
import octopus.gen.trusted.translate.packet.PacketReads;
import octopus.gen.trusted.translate.port.InputPairing;
import octopus.gen.trusted.translate.port.OutputPorts;
import octopus.gen.trusted.translate.port.Port;
import octopus.gen.trusted.translate.port.SetInputs;
import octopus.gen.trusted.translate.port.SharedInputs;
import octopus.gen.trusted.translate.statement.Interpreter;
import octopus.gen.trusted.translate.type.Codes;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Place;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** A parser as an automaton, with what a claim needs to know of its source. */
public final class Lowered {
  private final Source source;
  private final Automaton automaton;
  private final List<Warning> warnings;
  private final TopParameters parameters;
  private final Assembly assembly;

  /** What gives the parameters their first values. */
  private final Map<Variable, State.Assignment> entry;

  /** By index, the parameters that a claim can compare. */
  private final Map<Integer, Place> compared = new LinkedHashMap<>();

  private @Nullable List<Port> outputs;
  private final List<Port.Input> inputs;
  private final Map<String, SetInputs.Key> valueSets;
  private final Map<String, Integer> setSizes;
  private final List<String> namesWithCodes;
  private final List<Claim.Omission> omissions;
  private final Variable error;
  private final @Nullable Variable offset;
  private final @Nullable Variable priority;
  private final @Nullable Variable flexibleOrder;
  private final @Nullable Wire wire;

  /** What is translated, and how. */
  private record Source(
      Terms terms, Side side, Program program, TopParser top, Semantics semantics) {}

  /**
   * Translates a parser, or throws a {@code Refusal}. Cycles that consume nothing are kept.
   *
   * @param parser null for the one that {@code main} is given
   */
  public static Lowered of(
      Terms terms, Side side, Program program, @Nullable String parser, Semantics semantics) {
    TopParser top = new MainPackage(program).parser(parser);
    Source source = new Source(terms, side, program, top, semantics.in(top.gress()));
    return new Lowered(source, InputPairing.NONE, PacketReads.Watcher.NONE);
  }

  /** The same parser, reading other inputs in place of some of its own. */
  public Lowered withInputs(InputPairing pairing) {
    return new Lowered(source, pairing, PacketReads.Watcher.NONE);
  }

  /** The same parser, with whatever a watcher writes at each {@code extract}. */
  public Lowered watching(PacketReads.Watcher watcher) {
    return new Lowered(source, InputPairing.NONE, watcher);
  }

  /** The names and types that a build takes for its outputs, so that they pair with this one's. */
  public Program.Origin origin() {
    return new Program.Origin(ParameterShapes.of(values(false)), setSizes);
  }

  private Lowered(Source source, InputPairing pairing, PacketReads.Watcher watcher) {
    this.source = source;
    Declaration.Parser parser = source.top().declaration();
    SharedInputs given = new SharedInputs(source.terms(), parser.name(), pairing);
    Memory memory = new Memory(source.terms(), source.side(), parser.position());
    Codes codes = new Codes(source.program().position());

    Interpreter interpreter =
        new Interpreter(source.program(), memory, source.semantics(), codes, given);
    interpreter.packetReads().tell(watcher);
    interpreter.checkAssertions(source.program());
    this.parameters =
        new TopParameters(
            source.top(),
            source.semantics(),
            memory.store(),
            given,
            interpreter.conversions(),
            interpreter.places());
    LexicalScope scope = parameters.declare(interpreter);
    this.wire =
        source.semantics().fromWire()
            ? new Wire(
                source.terms(),
                source.top(),
                source.program(),
                source.semantics().behaviours(),
                given)
            : null;
    if (wire != null) {
      parameters.connect(wire);
    }
    this.entry = memory.initialWrites();
    Set<Integer> ports = source.top().ports();
    if (ports != null && source.semantics().behaviours().has(Behaviour.PARSER_ANNOTATIONS)) {
      PortMap.require(ports, memory, interpreter.flow(), given, codes);
    }
    interpreter.run(parser, scope);

    this.assembly =
        new Assembly(memory, interpreter.flow(), source.semantics().rejectEndlessLoops());
    Omissions omissions = interpreter.omissions();
    for (Map.Entry<Integer, Place> parameter : parameters.written().entrySet()) {
      Place place = parameter.getValue();
      if (wire != null && Wire.isArchitectures(place.type())) {
        omissions.leaveOut(place.path(), "the architecture's own, under --from-wire");
      } else {
        compared.put(parameter.getKey(), place);
      }
    }
    this.error = memory.store().error;
    this.offset = assembly.keeps(memory.store().offset) ? memory.store().offset : null;
    this.priority = interpreter.externs().priority();
    this.flexibleOrder = interpreter.flexible().order();
    Automaton whole =
        new Automaton(
            source.side(),
            source.top().name(),
            assembly.variables(),
            assembly.states(),
            Legends.of(memory.store(), codes, given, assembly, priority));
    this.automaton = wire == null ? whole : wire.behindPrefix(whole, memory.store());
    this.warnings = assembly.warnings();
    this.inputs = given.ofParameters();
    this.valueSets = given.valueSets().used();
    this.setSizes = given.valueSets().sizes();
    for (String call : interpreter.externs().unmodelledCalls()) {
      omissions.leaveOut(call, "what it does outside the parser");
    }
    this.omissions = omissions.all();
    this.namesWithCodes = List.copyOf(codes.names());
  }

  public Automaton automaton() {
    return automaton;
  }

  /** Holds the error of a run that does not accept. */
  public Variable error() {
    return error;
  }

  /**
   * Holds how many bits lie before the payload; null if it rejects only by running out of packet.
   */
  public @Nullable Variable offset() {
    return offset;
  }

  public Semantics semantics() {
    return source.semantics();
  }

  /** Each once, in the order in which a packet meets them. */
  public List<Warning> warnings() {
    return warnings.isEmpty() ? List.of() : List.copyOf(new LinkedHashSet<>(warnings));
  }

  /** The names of the parameters, in order. */
  public List<String> parameters() {
    return List.copyOf(parameters.values(false).keySet());
  }

  /** Each header, followed by its fields, and each other field, in the order of declaration. */
  public List<Port> outputs() {
    if (outputs == null) {
      outputs = OutputPorts.of(assembly, entry, compared);
    }
    return outputs;
  }

  public List<Port.Input> inputs() {
    return inputs;
  }

  /** The priority that it gives a packet, if it can give one. */
  public @Nullable Variable priority() {
    return priority;
  }

  /** Tells which wholly flexible headers it has extracted, if those take no bits of the packet. */
  public Term flexibleOrder() {
    return flexibleOrder == null ? terms().constant(FlexibleFields.ORDER, 0) : flexibleOrder;
  }

  /** How a frame reaches it; null unless packets are frames. */
  public @Nullable Wire wire() {
    return wire;
  }

  /** The value sets that it uses, by name. */
  public Map<String, SetInputs.Key> valueSets() {
    return valueSets;
  }

  /** What no claim about it can speak of, such as what an extern does outside the parser. */
  public List<Claim.Omission> omissions() {
    return omissions;
  }

  /** Refuses two parsers in which one number would stand for different errors or enum members. */
  public void requireComparable(Lowered other) {
    Position position = other.source.program().position();
    Codes codes = new Codes(position);
    for (List<String> names : List.of(namesWithCodes, other.namesWithCodes)) {
      for (String name : names) {
        codes.declare(name, position);
      }
    }
  }

  /** The {@code out} and {@code inout} parameters, by index. */
  public Map<Integer, Place> written() {
    return parameters.written();
  }

  public Terms terms() {
    return source.terms();
  }

  public Program program() {
    return source.program();
  }

  /** The parameters as the parser is given them, or as it leaves them. */
  Map<String, Value> values(boolean initial) {
    return parameters.values(initial);
  }
}
