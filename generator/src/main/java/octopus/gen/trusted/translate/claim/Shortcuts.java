package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/**
 * Ends a run where the claim no longer depends on what it does. After a new case, say, a rule
 * excuses all that the side can still write, and how it ends. To follow the two sides together from
 * there, out of step, would take a template for each two states and each distance between them.
 */
public final class Shortcuts {
  private Shortcuts() {}

  /** A problem whose claim holds on exactly the same packets. */
  public static Problem of(Problem problem) {
    return problem.claim().disagree() == null
        ? problem
        : new Problem(
            problem.terms(),
            cut(problem, problem.left()),
            cut(problem, problem.right()),
            problem.claim());
  }

  private static Automaton cut(Problem problem, Automaton automaton) {
    Terms terms = problem.terms();
    Set<Variable> flags =
        flags(terms, automaton, Objects.requireNonNull(problem.claim().disagree()));
    List<State> states = new ArrayList<>(automaton.states());
    for (int i = 0; i < states.size(); i++) {
      State state = states.get(i);
      Map<Variable, Term> raised = new HashMap<>();
      state.assignments().stream()
          .filter(it -> flags.contains(it.variable()))
          .forEach(it -> raised.put(it.variable(), it.value()));
      if (i != Automaton.START
          && !raised.isEmpty()
          && isSettled(problem, automaton, state, raised)) {
        states.set(i, state.with(state.name(), state.assignments(), List.of()));
      }
    }
    return automaton.with(states);
  }

  /** The Booleans of a formula that stay true once a state after the first has assigned to them. */
  private static Set<Variable> flags(Terms terms, Automaton automaton, Term formula) {
    Set<Variable> flags = new HashSet<>(terms.variables(formula));
    flags.removeIf(variable -> !variable.name().startsWith("$"));
    for (State state : automaton.states().subList(1, automaton.states().size())) {
      state.assignments().stream()
          .filter(it -> !it.value().isTrue())
          .forEach(it -> flags.remove(it.variable()));
    }
    return flags;
  }

  /**
   * Whether the claim asks one thing however the runs end, of which this side can change nothing.
   */
  private static boolean isSettled(
      Problem problem, Automaton automaton, State state, Map<Variable, Term> raised) {
    Terms terms = problem.terms();
    Substitution known = new Substitution(terms, raised);
    Set<Term> asked = new HashSet<>();
    for (boolean left : List.of(true, false)) {
      for (boolean right : List.of(true, false)) {
        asked.add(known.apply(problem.claim().required(terms, left, right, false)));
      }
    }
    asked.add(known.apply(problem.claim().required(terms, true, true, true)));
    return asked.size() == 1
        && Collections.disjoint(
            automaton.writtenFrom(state.successors()), terms.variables(asked.iterator().next()));
  }
}
