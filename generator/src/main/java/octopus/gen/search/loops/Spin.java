package octopus.gen.search.loops;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * One run that stays in a loop past the limit. Trying a run is much quicker than asking the solver
 * about every round up to there.
 *
 * @param model the values of the symbols that lead to it
 * @param cycle the states of its last rounds
 * @param store its store at the end of those
 * @param endless whether it came back to a store that it had before
 */
record Spin(
    Map<Variable, BigInteger> model,
    List<Integer> cycle,
    Map<Variable, Term> store,
    boolean endless) {

  /** Follows the entry that a model picks; null if it leaves within the limit. */
  static @Nullable Spin of(
      Machine machine, Loop loop, Collection<Arrival> arrivals, Map<Variable, BigInteger> model) {
    Valuation valuation = new Valuation(model);
    Arrival at = picked(machine, arrivals, valuation);
    Set<Arrival> seen = new HashSet<>();
    List<Arrival> path = new ArrayList<>();
    int round = 0;
    int roundBegan = 0;
    List<Arrival> lastRound = List.of();
    while (at != null && loop.has(at.state()) && round <= 2 * Rounds.LIMIT) {
      if (!seen.add(at)) {
        return new Spin(
            model, states(path.subList(path.indexOf(at), path.size())), at.store(), true);
      }
      path.add(at);
      Arrival next =
          picked(
              machine, machine.fire(at, Round.firing(Rounds.name(round), at.state())), valuation);
      if (next != null && loop.has(next.state()) && loop.goesBack(at.state(), next.state())) {
        round++;
        lastRound = List.copyOf(path.subList(roundBegan, path.size()));
        roundBegan = path.size();
      }
      at = next;
    }
    if (round < Rounds.LIMIT) {
      return null;
    }
    return new Spin(model, states(lastRound), Map.of(), false);
  }

  private static @Nullable Arrival picked(
      Machine machine, Collection<Arrival> arrivals, Valuation valuation) {
    Terms terms = machine.terms();
    for (Arrival arrival : arrivals) {
      if (valuation.holds(arrival.condition())) {
        Map<Variable, Term> store = new HashMap<>();
        for (Variable variable : machine.followed()) {
          store.put(
              variable, terms.constant(variable.width(), valuation.of(arrival.value(variable))));
        }
        return new Arrival(arrival.state(), terms.bool(true), store);
      }
    }
    return null;
  }

  private static List<Integer> states(List<Arrival> path) {
    return path.stream().map(Arrival::state).toList();
  }
}
