package octopus.gen.search.loops;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/**
 * The guards that every run to a state has passed, and whose variables it has not assigned since. A
 * loop round {@code advance(size * 8)} consumes in each round if {@code size != 0} is one of them.
 * This is the analysis of available expressions (Cocke, 1970).
 */
final class AvailableGuards {
  private AvailableGuards() {}

  /** For each state that can be reached, those guards all of whose variables are wanted. */
  static Map<Integer, Set<Term>> of(Terms terms, Automaton automaton, Predicate<Variable> wanted) {
    Map<Integer, Set<Term>> available = new HashMap<>(Map.of(Automaton.START, new HashSet<>()));
    Deque<Integer> pending = new ArrayDeque<>(List.of(Automaton.START));
    while (!pending.isEmpty()) {
      int at = pending.remove();
      State state = automaton.state(at);
      Map<Variable, Term> written = new HashMap<>();
      state.assignments().forEach(write -> written.put(write.variable(), write.value()));
      List<Term> ofOldStore = state.conditions(terms, written);
      List<Term> ofNewStore = state.conditions(terms, Map.of());
      for (int i = 0; i < state.branches().size(); i++) {
        int target = state.target(i);
        if (Automaton.isFinal(target)) {
          continue;
        }
        Set<Term> guards = new LinkedHashSet<>(requireNonNull(available.get(at)));
        guards.addAll(ofOldStore.get(i).conjuncts());
        guards.removeIf(
            guard ->
                terms.variables(guard).stream()
                    .anyMatch(it -> written.containsKey(it) || isPassing(it)));
        guards.addAll(ofNewStore.get(i).conjuncts());
        guards.removeIf(guard -> !terms.variables(guard).stream().allMatch(wanted));
        Set<Term> before = available.putIfAbsent(target, guards);
        if (before == null || before.retainAll(guards)) {
          pending.add(target);
        }
      }
    }
    return available;
  }

  private static boolean isPassing(Variable variable) {
    return variable.role() == Role.WINDOW || variable.role() == Role.CHOSEN;
  }
}
