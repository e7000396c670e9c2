package octopus.gen.search.loops;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.graph.Digraph;

/**
 * States that consume nothing and can all reach each other. They are ordered, and a branch that
 * does not lead forward in that order begins a new round; so no cycle lies within one round.
 */
final class Loop {
  private final Automaton automaton;
  private final List<Integer> states;
  private final Map<Integer, Integer> ranks = new HashMap<>();

  private Loop(Automaton automaton, List<Integer> states) {
    this.automaton = automaton;
    this.states = states;
    for (int state : states) {
      ranks.put(state, ranks.size());
    }
  }

  /** The loops of an automaton. They, and the states of each, are in the order given. */
  static List<Loop> all(Automaton automaton, int[] order) {
    int[] ranks = Digraph.ranks(order);
    List<Loop> loops = new ArrayList<>();
    for (List<Integer> component : automaton.idleGraph().cyclicComponents()) {
      component.sort(Comparator.comparingInt(state -> ranks[state]));
      loops.add(new Loop(automaton, component));
    }
    loops.sort(Comparator.comparingInt(loop -> ranks[loop.states.get(0)]));
    return loops;
  }

  Automaton automaton() {
    return automaton;
  }

  List<Integer> states() {
    return states;
  }

  boolean has(int state) {
    return ranks.containsKey(state);
  }

  boolean goesBack(int from, int to) {
    return requireNonNull(ranks.get(to)) <= requireNonNull(ranks.get(from));
  }

  /** The states at which a round other than the first can begin. */
  Set<Integer> heads() {
    Set<Integer> heads = new TreeSet<>();
    for (int state : states) {
      for (int target : automaton.state(state).successors()) {
        if (has(target) && goesBack(state, target)) {
          heads.add(target);
        }
      }
    }
    return heads;
  }

  /** Every way in, with nothing known of the store. */
  List<Arrival> enteredAnyhow(Machine machine) {
    Set<Integer> entries = new TreeSet<>();
    entries.add(Automaton.START);
    for (int i = 0; i < automaton.states().size(); i++) {
      if (!has(i)) {
        automaton.state(i).branches().forEach(branch -> entries.add(branch.target()));
      }
    }
    List<Arrival> arrivals = new ArrayList<>();
    for (int entry : entries) {
      if (has(entry)) {
        arrivals.add(machine.anyhow(entry));
      }
    }
    return arrivals;
  }
}
