package octopus.gen.search.loops;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;

/**
 * One round of a loop, executed on symbols. Runs that reach one state are merged, so the work grows
 * with the rounds and not with the paths.
 *
 * @param taken for each state that may fire, the branches within the loop that may be taken
 * @param fired the runs before each firing
 * @param stays the firings after which a run is still in the loop
 * @param next the runs that begin the next round, by their states
 */
record Round(
    Map<Integer, BitSet> taken, List<Arrival> fired, List<Stay> stays, Map<Integer, Arrival> next) {
  /** Runs before a firing, and those of them that take one branch. */
  record Stay(Arrival before, Arrival after) {}

  /**
   * Executes a round.
   *
   * @param name differs between any two rounds of one run
   * @param mayHold false only of a condition that cannot hold
   */
  static Round of(
      Machine machine,
      Loop loop,
      Map<Integer, Arrival> begun,
      String name,
      Predicate<Term> mayHold) {
    Round round = new Round(new TreeMap<>(), new ArrayList<>(), new ArrayList<>(), new TreeMap<>());
    Map<Integer, Arrival> waiting = new HashMap<>(begun);
    for (int state : loop.states()) {
      Arrival arrival = waiting.get(state);
      if (arrival == null) {
        continue;
      }
      round.fired.add(arrival);
      BitSet possible = new BitSet();
      List<Arrival> onward = machine.fire(arrival, firing(name, state));
      for (int i = 0; i < onward.size(); i++) {
        Arrival it = onward.get(i);
        if (loop.has(it.state()) && !it.condition().isFalse() && mayHold.test(it.condition())) {
          possible.set(i);
          round.stays.add(new Stay(arrival, it));
          it.mergeInto(machine.terms(), loop.goesBack(state, it.state()) ? round.next : waiting);
        }
      }
      round.taken.put(state, possible);
    }
    return round;
  }

  static String firing(String round, int state) {
    return round + " " + state;
  }

  /** Whether some run begins the next round. */
  Term goesOn(Terms terms) {
    return terms.or(next.values().stream().map(Arrival::condition).toList());
  }
}
