package octopus.gen.search.loops;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.graph.Digraph;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;

/**
 * What is known of the runs that reach each state. The start, and each state that a branch leads
 * back to, is a cut: only the constants and the guards that always hold there are known. From its
 * latest cut a run goes forward only, and that stretch is executed exactly.
 */
final class Approach {
  private final Terms terms;
  private final Automaton automaton;
  private final Machine machine;
  private final Map<Integer, List<Arrival>> departures = new TreeMap<>();

  Approach(Terms terms, Automaton automaton, int[] order, Progress progress) {
    this.terms = terms;
    this.automaton = automaton;
    machine = new Machine(terms, automaton, Arrays.stream(order).boxed().toList(), progress);
    BitSet cuts = automaton.graph().backTargets(order);
    cuts.set(Automaton.START);
    Map<Integer, Map<Variable, Term>> constants = constants(order);
    List<Integer> idle =
        Loop.all(automaton, order).stream().flatMap(loop -> loop.states().stream()).toList();
    Map<Integer, Set<Term>> guards =
        AvailableGuards.of(
            terms, automaton, new Machine(terms, automaton, idle, progress)::isTested);
    Map<Integer, Arrival> arrivals = new HashMap<>();
    for (int state : order) {
      Map<Variable, Term> known = constants.get(state);
      Arrival arrival =
          cuts.get(state) && known != null
              ? atCut(state, known, requireNonNull(guards.get(state)))
              : arrivals.remove(state);
      if (arrival == null) {
        continue;
      }
      List<Arrival> onward = machine.fire(arrival, "approach " + state);
      departures.put(state, onward);
      for (Arrival next : onward) {
        if (goesOn(next) && !cuts.get(next.state())) {
          next.mergeInto(terms, arrivals);
        }
      }
    }
  }

  private Arrival atCut(int state, Map<Variable, Term> constants, Set<Term> guards) {
    Term known = new Substitution(terms, constants).apply(terms.and(List.copyOf(guards)));
    return new Arrival(state, terms.and(machine.selector("cut " + state), known), constants);
  }

  /** A machine that can fire every state. */
  Machine machine() {
    return machine;
  }

  /** Arrivals that cover every run that comes into a loop. */
  List<Arrival> entries(Loop loop) {
    List<Arrival> entries = new ArrayList<>();
    if (loop.has(Automaton.START)) {
      entries.add(machine.anyhow(Automaton.START));
    }
    departures.forEach(
        (state, onward) -> {
          for (Arrival next : onward) {
            if (!loop.has(state) && loop.has(next.state()) && goesOn(next)) {
              entries.add(next);
            }
          }
        });
    return entries;
  }

  /** For each state that may be reached, the variables that always have one value there. */
  private Map<Integer, Map<Variable, Term>> constants(int[] order) {
    int[] ranks = Digraph.ranks(order);
    Map<Integer, Map<Variable, Term>> constants = new HashMap<>();
    constants.put(Automaton.START, new HashMap<>());
    BitSet pending = new BitSet(automaton.states().size());
    pending.set(ranks[Automaton.START]);
    for (int rank = pending.nextSetBit(0); rank >= 0; rank = pending.nextSetBit(0)) {
      pending.clear(rank);
      int state = order[rank];
      Arrival arrival = new Arrival(state, terms.bool(true), requireNonNull(constants.get(state)));
      for (Arrival next : machine.fire(arrival, "constants")) {
        if (goesOn(next) && meet(constants, next)) {
          pending.set(ranks[next.state()]);
        }
      }
    }
    return constants;
  }

  /** Keeps those of a state's constants that an arrival shares, and says if anything changed. */
  private static boolean meet(Map<Integer, Map<Variable, Term>> constants, Arrival arrival) {
    Map<Variable, Term> known = constants.get(arrival.state());
    if (known != null) {
      return known.entrySet().removeIf(it -> !it.getValue().equals(arrival.value(it.getKey())));
    }
    known = new HashMap<>(arrival.store());
    known.values().removeIf(value -> !(value instanceof Constant));
    constants.put(arrival.state(), known);
    return true;
  }

  private static boolean goesOn(Arrival arrival) {
    return !Automaton.isFinal(arrival.state()) && !arrival.condition().isFalse();
  }
}
