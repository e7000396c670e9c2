package octopus.gen.reference;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import octopus.gen.app.compare.Asked;
import octopus.gen.app.compare.Comparison;
import octopus.gen.present.packet.Outcome;
import octopus.gen.search.loops.LoopAnalysis;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.Part;
import octopus.gen.trusted.compare.TranslatedParser;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.MemoryTree;

/** A program's automaton, as {@code octopus-gen run} gets it. */
record Translated(Terms terms, Automaton automaton, Map<String, BigInteger> codes) {
  /** With the numbers of errors and of enums' members that its own legend gives. */
  Translated(Terms terms, Automaton automaton) {
    this(terms, automaton, new HashMap<>());
    automaton
        .legend()
        .names()
        .values()
        .forEach(names -> names.forEach((code, name) -> codes.put(name, code)));
  }

  /** Or throws a refusal. */
  static Translated of(String text, Semantics semantics) {
    Progress progress = new Progress();
    TranslatedParser parser =
        TranslatedParser.of(
            loaded(text, semantics),
            semantics.builtFor(null),
            LoopAnalysis.adviser(progress),
            progress);
    return new Translated(parser.terms(), parser.automaton());
  }

  /** The problem of one part of a pairing. */
  static Problem problem(Pairing pairing, Part part) {
    return Comparison.translate(pairing, new Progress()).stream()
        .filter(pair -> pair.pair().part() == part)
        .findFirst()
        .orElseThrow()
        .problem();
  }

  static Loaded loaded(String text, Semantics semantics) {
    return Asked.loaded(
        new MemoryTree().with("p.p4", text), Path.of("p.p4"), null, semantics.target());
  }

  /**
   * Two runs that have the world's inputs, and differ in every other bit that they start from or
   * choose.
   */
  List<Run> runs(String packet, World world) {
    Dice dice = new Dice(0);
    Map<Variable, BigInteger> open = new HashMap<>();
    Stream.concat(
            Stream.concat(
                automaton.store().stream(),
                automaton.legend().inputs().stream().map(Legend.Input::variable)),
            automaton.states().stream()
                .flatMap(state -> state.choices().stream().map(State.Choice::variable)))
        .forEach(variable -> open.put(variable, dice.bits(Math.max(1, variable.width()))));
    Run first = run(packet, world, open);
    open.replaceAll((variable, bits) -> Value.lowBits(bits.not(), Math.max(1, variable.width())));
    return List.of(first, run(packet, world, open));
  }

  /** Whether a claim holds on a packet, for two choices of what the world leaves open. */
  static boolean holds(Problem problem, String packet, World world) {
    List<Run> left = new Translated(problem.terms(), problem.left()).runs(packet, world);
    List<Run> right = new Translated(problem.terms(), problem.right()).runs(packet, world);
    return problem.holdsOf(left.get(0), right.get(0)) && problem.holdsOf(left.get(1), right.get(1));
  }

  private Run run(String packet, World world, Map<Variable, BigInteger> open) {
    Map<Variable, BigInteger> initial = new HashMap<>(open);
    for (Legend.Input input : automaton.legend().inputs()) {
      if (world.numbers.containsKey(input.path())) {
        initial.put(input.variable(), world.numbers.get(input.path()));
      }
      if (input.path().equals("length()")) {
        initial.put(input.variable(), BigInteger.valueOf(packet.length() / 8));
      }
      if (world.members.containsKey(input.path())) {
        initial.put(input.variable(), codes.get(world.members.get(input.path())));
      }
    }
    BitSet bits = new BitSet();
    IntStream.range(0, packet.length()).filter(i -> packet.charAt(i) == '1').forEach(bits::set);
    return Run.of(
        terms,
        automaton,
        Packet.of(bits, packet.length()),
        initial,
        Collections.nCopies(Integer.MAX_VALUE, open));
  }

  private Map<BigInteger, String> names(Variable variable) {
    return automaton.legend().names().getOrDefault(variable, Map.of());
  }

  /** The first thing in which two such runs depart from the interpreter's. */
  Optional<String> departure(Behaviour expected, List<Run> runs) {
    List<Map<String, String>> results = runs.stream().map(this::results).toList();
    Map<String, String> wanted = new LinkedHashMap<>();
    wanted.put("the ending", expected.accepted() ? "accept" : expected.error());
    wanted.put("a wrong unrolling", "0");
    // What an endless run keeps changing has any value.
    if (!expected.error().equals("ParserTimeout")) {
      if (!expected.ranOut()) {
        wanted.put("the payload's offset", Integer.toString(expected.cursor()));
      }
      wanted.putAll(expected.outputs());
    }
    for (Map.Entry<String, String> each : wanted.entrySet()) {
      String one = results.get(0).get(each.getKey());
      String other = results.get(1).get(each.getKey());
      boolean agrees =
          switch (each.getValue()) {
            case Behaviour.UNKNOWN -> true;
            case Behaviour.ANY -> !Objects.equals(one, other);
            default -> each.getValue().equals(one) && each.getValue().equals(other);
          };
      if (!agrees) {
        return Optional.of(
            "%s should be %s, but is %s"
                .formatted(
                    each.getKey(),
                    each.getValue(),
                    Objects.equals(one, other) ? one : one + " or " + other));
      }
    }
    return Optional.empty();
  }

  /** The variables that the automaton mentions against the format's rules of scope. */
  Set<Variable> strays() {
    Set<Variable> strays = new HashSet<>();
    for (State state : automaton.states()) {
      Set<Variable> read = new HashSet<>();
      for (State.Assignment assignment : state.assignments()) {
        strays.add(assignment.variable());
        read.addAll(terms.variables(assignment.value()));
      }
      read.remove(terms.window(state.needs()));
      state.choices().forEach(choice -> read.remove(choice.variable()));
      strays.addAll(read);
      state.branches().forEach(branch -> strays.addAll(terms.variables(branch.guard())));
    }
    automaton.store().forEach(strays::remove);
    automaton.legend().inputs().forEach(input -> strays.remove(input.variable()));
    strays.removeIf(variable -> variable.role() == Role.FUNCTION);
    return strays;
  }

  private Map<String, String> results(Run run) {
    Map<Variable, BigInteger> values = run.values();
    Map<String, String> results = new HashMap<>();
    results.put("the ending", run.accepted() ? "accept" : Outcome.error(automaton, run));
    results.put("the payload's offset", Integer.toString(Outcome.payload(automaton, run)));
    results.put(
        "a wrong unrolling",
        values.getOrDefault(automaton.misadvised(terms), BigInteger.ZERO).toString());
    for (Legend.Header header : automaton.legend().headers()) {
      if (header.output()) {
        results.put(header.path() + ".$valid", values.get(header.valid()).toString());
      }
    }
    for (Legend.Field field : automaton.legend().fields()) {
      BigInteger value = values.get(field.value());
      if (field.output()) {
        results.put(
            field.path(),
            field.length() == null
                ? names(field.value()).getOrDefault(value, value.toString())
                : values.get(field.length()) + "w" + value);
      }
    }
    return results;
  }
}
