package octopus.gen.trusted.translate.deparser;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.target.Gress;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.read.syntax.TypeReference;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.block.StoreBuilder;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.lower.TopDeparser;
import octopus.gen.trusted.translate.port.InputPairing;
import octopus.gen.trusted.translate.port.SharedInputs;
import octopus.gen.trusted.translate.statement.Interpreter;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Codes;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Closure;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Passed;
import octopus.gen.trusted.translate.value.Place;
import octopus.gen.trusted.translate.value.Value;

/**
 * What a deparser emits. Its terms are over the variables in which its parser leaves the headers
 * and the metadata, and over inputs for all else that it is given.
 */
public final class Deparser {
  /** The inputs of a deparser's own parameters are numbered from here, after any parser's. */
  static final int OWN_PARAMETERS = 100;

  /** What goes before the path of a header that is none of the parser's. It is no name in P4. */
  private static final String OWN = "own:";

  private final Terms terms;
  private final Lowered parser;
  private final TopDeparser top;
  private final Memory memory;
  private final SharedInputs inputs;
  private final Interpreter interpreter;

  /** The parser's headers, in the order of declaration. */
  private final List<Header> headers = new ArrayList<>();

  /** For each of the parser's variables that it is given, a value that can be anything. */
  private final Map<Variable, Term> arbitrary = new HashMap<>();

  /** While the control runs, the guard of each is a variable that its call sets. */
  private final List<Emission> emissions = new ArrayList<>();

  /** Translates the deparser that goes with a parser, or throws a {@link Refusal}. */
  public Deparser(Lowered parser, TopDeparser top) {
    this.terms = parser.terms();
    this.parser = parser;
    this.top = top;
    this.memory = new Memory(terms, parser.automaton().side(), top.declaration().position());
    this.inputs = new SharedInputs(terms, top.name(), InputPairing.NONE);
    Program program = parser.program();
    this.interpreter =
        new Interpreter(program, memory, parser.semantics(), new Codes(program.position()), inputs);
    for (Place place : parser.written().values()) {
      headers.addAll(Header.within(place.path(), variables(place)));
    }
    Closure control =
        interpreter.construct(top.declaration(), top.typeArguments(), top.arguments());
    interpreter.run(control, parameters(control), this::emit);
    for (String call : interpreter.externs().unmodelledCalls()) {
      interpreter.omissions().leaveOut(call, "what it does outside the deparser");
    }
    finish();
  }

  /** Each parameter is the first output of the parser that has its type and is not yet taken. */
  private LexicalScope parameters(Closure control) {
    LexicalScope scope = control.around().child();
    Map<Integer, Place> untaken = new LinkedHashMap<>(parser.written());
    List<Parameter> parameters = control.signature().parameters();
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      Type type = interpreter.type(parameter.type(), control.around());
      Value value;
      if (type instanceof Type.Extern extern) {
        value = new Value.ExternObject(extern, parameter.name(), extern + " #" + (i + 1));
      } else if (!type.isData()) {
        throw Refusal.unsupported(parameter.position(), "a parameter of type " + type);
      } else if (parameter.direction() == Parameter.Direction.OUT) {
        interpreter
            .omissions()
            .leaveOut(parameter.name(), "the deparser hands it on, and does not emit it");
        value =
            variable(
                parameter,
                parameter.name(),
                interpreter.conversions().uninitialised(type, parameter.name()));
      } else {
        Integer output =
            untaken.entrySet().stream()
                .filter(it -> Type.same(it.getValue().type(), type))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
        value =
            output == null
                ? variable(
                    parameter,
                    parameter.name(),
                    input(OWN_PARAMETERS + i, parameter.name(), parameter, type))
                : fromParser(parameter, output, Objects.requireNonNull(untaken.remove(output)));
      }
      scope.declare(parameter.name(), parameter.position(), value);
    }
    return scope;
  }

  private Place fromParser(Parameter parameter, int index, Place output) {
    Value.Data given = variables(output);
    List<Term> anything = input(index, output.path(), parameter, output.type()).cells();
    for (int i = 0; i < anything.size(); i++) {
      arbitrary.put((Variable) given.cells().get(i), anything.get(i));
    }
    return variable(parameter, output.path(), given);
  }

  private static Value.Data variables(Place place) {
    return new Value.Data(place.type(), place.sites().get(0).cells());
  }

  private Value.Data input(int index, String name, Parameter like, Type type) {
    Parameter given =
        new Parameter(like.position(), List.of(), Parameter.Direction.IN, like.type(), name, null);
    return inputs.parameter(index, given, type, null, false);
  }

  private Place variable(Parameter parameter, String name, Value.Data first) {
    Place place =
        memory.store().declare(name, first.type(), StoreBuilder.Owner.PARSER, parameter.position());
    interpreter.places().write(place, first);
    boolean written =
        parameter.direction() == Parameter.Direction.OUT
            || parameter.direction() == Parameter.Direction.INOUT;
    return written ? place : place.with(Place.Access.READ);
  }

  private void emit(Passed argument) {
    if (!(argument.value() instanceof Value.Data data) || !holdsOnlyHeaders(data.type())) {
      throw new Refusal(
          argument.position(), "'emit' needs headers, not " + argument.value().describe());
    }
    Variable reached = memory.store().scratch("$emits", Term.BOOLEAN);
    memory.initialise(reached, terms.bool(false));
    memory.write(reached, terms.bool(true));
    for (Header header :
        Header.within(argument.path().isEmpty() ? data.type().toString() : argument.path(), data)) {
      emissions.add(new Emission(header.named(origin(header)), reached, memory.position()));
    }
  }

  private static boolean holdsOnlyHeaders(Type type) {
    return CellLayout.cells(type).stream()
        .allMatch(cell -> cell.use() != CellLayout.Use.VALUE || cell.header() >= 0);
  }

  /** A header goes by the parser's name for it, also where a copy of it is emitted. */
  private String origin(Header emitted) {
    List<Header> alike =
        headers.stream().filter(it -> Type.same(it.type(), emitted.type())).toList();
    return alike.stream()
        .filter(it -> it.valid().equals(emitted.valid()))
        .findFirst()
        .or(() -> alike.stream().filter(it -> it.path().equals(emitted.path())).findFirst())
        .or(
            () ->
                alike.stream()
                    .filter(it -> !Collections.disjoint(it.contents(), emitted.contents()))
                    .findFirst())
        .map(Header::path)
        .orElse(OWN + emitted.path());
  }

  /** What the control leaves undefined becomes an input that no other side shares. */
  private void finish() {
    emissions.replaceAll(
        it ->
            new Emission(
                it.header(),
                terms.and(memory.read((Variable) it.guard()), it.header().valid()),
                it.position()));
    emissions.removeIf(it -> it.guard().isFalse());
    Map<Variable, Term> undefined = new HashMap<>();
    Function<Term, Term> noting =
        term -> {
          for (Variable symbol : terms.variables(term)) {
            if (symbol.role() == Role.FRESH) {
              String name = parser.automaton().side() + " undefined #" + (undefined.size() + 1);
              undefined.putIfAbsent(symbol, terms.variable(Role.INPUT, name, symbol.width()));
            }
          }
          return new Substitution(terms, undefined).apply(term);
        };
    emissions.replaceAll(it -> it.mapped(name -> name, noting));
  }

  public String name() {
    return top.name();
  }

  public Position position() {
    return top.declaration().position();
  }

  public Lowered parser() {
    return parser;
  }

  /** How many bits at the start of its parser's packets are the target's own, before the frame. */
  public int ownBits() {
    Semantics semantics = parser.semantics();
    boolean egress = semantics.gress() == Gress.EGRESS;
    String intrinsic = (egress ? "egress" : "ingress") + "_intrinsic_metadata_t";
    if (!semantics.behaviours().prefixesFrames()
        || semantics.gress() == Gress.BOTH
        || parser.program().declarations().stream().noneMatch(it -> it.name().equals(intrinsic))) {
      return 0;
    }
    Type type =
        interpreter.type(
            new TypeReference.Named(position(), intrinsic, true, List.of()), new LexicalScope(""));
    return (int) CellLayout.bits(type, false, position())
        + (egress ? 0 : semantics.behaviours().portMetadataBits());
  }

  /** In the order in which they go into the packet. */
  public List<Emission> emissions() {
    return emissions;
  }

  /** Puts an input in the place of each of the parser's variables that it is given. */
  Substitution anything() {
    return new Substitution(terms, arbitrary);
  }

  /** The variables of the parser's headers. */
  List<Header> headers() {
    return headers;
  }

  /** The paths of all headers that the parser has or the deparser emits, and of their fields. */
  List<String> paths() {
    List<String> paths = new ArrayList<>();
    for (Header header :
        Stream.concat(headers.stream(), emissions.stream().map(Emission::header)).toList()) {
      paths.add(header.path());
      header.fields().forEach(field -> paths.add(field.path()));
    }
    return paths;
  }

  /** The same, and the paths of the metadata that it emits or tests. */
  public List<String> pathsInUse() {
    Set<Variable> read = new HashSet<>();
    for (Emission emission : emissions) {
      read.addAll(terms.variables(emission.guard()));
      emission.header().contents().forEach(it -> read.addAll(terms.variables(it)));
    }
    List<String> paths = paths();
    parser.automaton().legend().fields().stream()
        .filter(field -> read.contains(field.value()))
        .forEach(field -> paths.add(field.path()));
    return paths;
  }

  SharedInputs inputs() {
    return inputs;
  }

  List<Claim.Omission> omissions() {
    return interpreter.omissions().all();
  }
}
