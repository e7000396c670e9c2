package octopus.gen.present.explain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import octopus.gen.present.explain.Explanation.Dependence;
import octopus.gen.present.trace.Support;
import octopus.gen.present.trace.SymbolicStore;
import octopus.gen.present.trace.Trace;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;

/** Finds what, besides the packet, decides the two paths and the values that differ. */
final class Dependences {
  private Dependences() {}

  static List<Dependence> of(Problem problem, ComparedRuns runs) {
    Map<Variable, Dependence> found = new LinkedHashMap<>();
    for (Trace trace : List.of(runs.left(), runs.right())) {
      for (Variable symbol : symbols(runs, trace)) {
        BigInteger value = trace.symbols().valuation().of(symbol);
        boolean absent = trace.names().isEntryFlag(symbol) && value.signum() == 0;
        // What the source has no name for is the hidden state of externs, which decides nothing.
        boolean named = trace.names().of(symbol) != null || trace.symbols().choice(symbol) != null;
        if (!absent
            && !isZeroFromTheWire(problem, symbol)
            && (named || symbol.role() != Role.INPUT)) {
          found.putIfAbsent(symbol, dependence(trace, symbol, value));
        }
      }
    }
    List<Dependence> all = new ArrayList<>(found.values());
    for (Side side : Side.values()) {
      Map<String, State.Departure> own = departures(problem, runs, side);
      // What the target does to both sides alike is not why they differ.
      own.keySet().removeAll(departures(problem, runs, side.other()).keySet());
      own.values()
          .forEach(
              it ->
                  all.add(
                      new Dependence(
                          Dependence.Kind.DEPARTURE, side, it.sentence(), "", it.position())));
    }
    return all;
  }

  /** Those that a side passes, by their state and sentence. */
  private static Map<String, State.Departure> departures(
      Problem problem, ComparedRuns runs, Side side) {
    Map<String, State.Departure> passed = new LinkedHashMap<>();
    for (Run.Firing firing : runs.example().run(side).path()) {
      State.Origin origin = problem.side(side).state(firing.state()).origin();
      origin
          .departures()
          .forEach(it -> passed.putIfAbsent(origin.state() + " " + it.sentence(), it));
    }
    return passed;
  }

  /** Whether each side reads a value that nothing wrote, so that one program may go two ways. */
  static boolean bothReadUnwritten(List<Dependence> dependences) {
    return !unwritten(dependences, Side.LEFT).isEmpty()
        && !unwritten(dependences, Side.RIGHT).isEmpty();
  }

  static List<Dependence> unwritten(List<Dependence> dependences, Side side) {
    return dependences.stream()
        .filter(it -> it.kind() == Dependence.Kind.UNINITIALISED && it.side() == side)
        .toList();
  }

  /** That a frame was not resubmitted goes without saying, and a capture need not hold it. */
  private static boolean isZeroFromTheWire(Problem problem, Variable symbol) {
    Terms terms = problem.terms();
    Term assumed = problem.claim().assume();
    return assumed != null
        && problem.claim().options().stream().anyMatch(it -> it.name().equals("from-wire"))
        && assumed.conjuncts().contains(terms.equal(symbol, terms.constant(symbol.width(), 0)));
  }

  /** The inputs, initial values and choices that one side's path and outputs depend on. */
  static Set<Variable> symbols(ComparedRuns runs, Trace trace) {
    SymbolicStore symbols = trace.symbols();
    Support support = new Support(symbols.valuation()).add(trace.condition());
    Substitution symbolic = symbols.substitution();
    for (Term term : runs.mismatches().terms(trace.side())) {
      support.add(symbolic.apply(term));
    }
    Set<Variable> variables = support.variables();
    variables.removeIf(symbols::isPacket);
    return variables;
  }

  private static Dependence dependence(Trace trace, Variable symbol, BigInteger number) {
    String value = trace.names().value(symbol, number);
    Position read = trace.symbols().firstRead(symbol);
    State.Choice choice = trace.symbols().choice(symbol);
    if (choice != null) {
      Position at = read == null ? choice.position() : read;
      return new Dependence(Dependence.Kind.UNINITIALISED, trace.side(), choice.cause(), value, at);
    }
    String name = Objects.requireNonNullElse(trace.names().of(symbol), symbol.name());
    Dependence.Kind kind = Dependence.Kind.UNINITIALISED;
    if (symbol.role() == Role.INPUT) {
      kind =
          trace.names().isEntry(symbol)
              ? Dependence.Kind.VALUE_SET
              : name.equals("setValid.clears") ? Dependence.Kind.TARGET : Dependence.Kind.INPUT;
    }
    return new Dependence(kind, trace.side(), name, value, read);
  }
}
