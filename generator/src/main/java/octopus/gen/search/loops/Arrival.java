package octopus.gen.search.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/**
 * Runs that are about to fire a state, in symbols.
 *
 * @param store the values of variables; one that is left out is its own symbol
 */
record Arrival(int state, Term condition, Map<Variable, Term> store) {
  /** The runs of either. The symbols of one run must not satisfy both conditions. */
  Arrival or(Terms terms, Arrival other) {
    Set<Variable> variables = new TreeSet<>(store.keySet());
    variables.addAll(other.store.keySet());
    Set<Term> shared = new LinkedHashSet<>(condition.conjuncts());
    shared.retainAll(new HashSet<>(other.condition.conjuncts()));
    Term mine = apartFrom(terms, shared);
    Map<Variable, Term> merged = new HashMap<>();
    for (Variable variable : variables) {
      merged.put(variable, terms.ite(mine, value(variable), other.value(variable)));
    }
    Term either = terms.or(mine, other.apartFrom(terms, shared));
    return new Arrival(state, terms.and(terms.and(List.copyOf(shared)), either), merged);
  }

  /** Adds these runs to those that wait at the same state, on the terms of {@link #or}. */
  void mergeInto(Terms terms, Map<Integer, Arrival> waiting) {
    waiting.merge(state, this, (earlier, later) -> earlier.or(terms, later));
  }

  /** Each of some arrivals, under a selector that keeps it apart from the others. */
  static Map<Integer, Arrival> anyOf(Machine machine, List<Arrival> arrivals, String name) {
    Terms terms = machine.terms();
    Map<Integer, Arrival> waiting = new TreeMap<>();
    Term unclaimed = terms.bool(true);
    for (int i = 0; i < arrivals.size(); i++) {
      Term selector = i + 1 < arrivals.size() ? machine.selector(name + " " + i) : terms.bool(true);
      Arrival it = arrivals.get(i);
      Map<Variable, Term> followed = new HashMap<>(it.store);
      followed.keySet().retainAll(machine.followed());
      new Arrival(it.state, terms.and(List.of(it.condition, unclaimed, selector)), followed)
          .mergeInto(terms, waiting);
      unclaimed = terms.and(unclaimed, terms.not(selector));
    }
    return waiting;
  }

  Term value(Variable variable) {
    return store.getOrDefault(variable, variable);
  }

  private Term apartFrom(Terms terms, Set<Term> shared) {
    List<Term> rest = new ArrayList<>(condition.conjuncts());
    rest.removeIf(shared::contains);
    return terms.and(rest);
  }
}
