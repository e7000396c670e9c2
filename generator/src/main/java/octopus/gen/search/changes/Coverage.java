package octopus.gen.search.changes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;

/**
 * Finds the conditions under which a packet takes each branch of an automaton, by symbolic
 * execution.
 */
final class Coverage {
  /** A branch that no one of so many ways into its state can take is left to the search. */
  private static final int WAYS_IN = 4;

  /** Of a long {@code select}, so many cases are taken that the other side has too. */
  private static final int USUAL_CASES = 24;

  /** Enough for the largest parsers, with their counting loops. */
  private static final int FIRINGS = 6000;

  /** A way to a state, with the values that its variables have there. */
  private record Way(
      int state, int cursor, int seen, Map<Variable, Term> store, Term condition, String route) {}

  /**
   * A way that ends by taking a branch. No packet may meet its condition.
   *
   * @param seen how many bits have been looked at
   * @param route the names of the P4 states on the way, and of where the branch leads
   */
  record Path(int state, int branch, int seen, Term condition, String route) {}

  private final Terms terms;
  private final Automaton automaton;
  private final Solver solver;

  private final Term assumed;
  private final Set<Variable> deciding = new HashSet<>();

  Coverage(Problem problem, Side side, Solver solver) {
    this.terms = problem.terms();
    this.automaton = problem.side(side);
    this.solver = solver;

    this.assumed = Objects.requireNonNullElse(problem.claim().assume(), terms.bool(true));
    automaton
        .states()
        .forEach(it -> it.branches().forEach(way -> deciding.addAll(terms.variables(way.guard()))));
    for (int before = -1; before < deciding.size(); ) {
      before = deciding.size();
      for (State state : automaton.states()) {
        for (State.Assignment write : state.assignments()) {
          if (deciding.contains(write.variable())) {
            deciding.addAll(terms.variables(write.value()));
          }
        }
      }
    }
  }

  /**
   * Some ways to each branch, the shortest first.
   *
   * @param own picks the cases that the other side lacks
   */
  List<Path> paths(BiPredicate<State, State.Branch> own, Progress progress) {
    List<Path> paths = new ArrayList<>();
    int[] waysIn = new int[automaton.states().size()];
    Deque<Way> open =
        new ArrayDeque<>(List.of(new Way(Automaton.START, 0, 0, Map.of(), assumed, "")));
    for (int firings = 0; firings < FIRINGS && !open.isEmpty(); firings++) {
      progress.poll();
      Way way = open.remove();
      State state = automaton.state(way.state());
      Map<Variable, Term> store = fire(state, way);
      int seen = Math.max(way.seen(), way.cursor() + state.needs());
      List<Term> conditions = state.conditions(terms, store);
      for (int k = 0; k < state.branches().size(); k++) {
        int target = state.target(k);
        // A step with no choice, as in a loop that skips a fixed length, is no further way.
        boolean forced = conditions.get(k).isTrue();
        boolean onward =
            !Automaton.isFinal(target)
                && (waysIn[target] < WAYS_IN || (forced && !isEntered(state, target)));
        boolean shown =
            k < USUAL_CASES
                || k == state.branches().size() - 1
                || own.test(state, state.branches().get(k));
        Term condition =
            onward || shown ? terms.and(way.condition(), conditions.get(k)) : terms.bool(false);
        String route =
            way.route()
                + (Automaton.isFinal(target)
                    ? " " + automaton.nameOf(target)
                    : isEntered(state, target)
                        ? " " + automaton.state(target).origin().state()
                        : "");
        if (shown && !condition.isFalse()) {
          paths.add(new Path(way.state(), k, seen, condition, route));
        }
        if (onward && solver.isTractable(condition) && solver.satisfiable(condition)) {
          waysIn[target]++;
          open.add(new Way(target, way.cursor() + state.consumes(), seen, store, condition, route));
        }
      }
    }
    return paths;
  }

  private boolean isEntered(State from, int target) {
    return !automaton.state(target).origin().state().equals(from.origin().state());
  }

  private Map<Variable, Term> fire(State state, Way way) {
    Term ahead = null;
    if (state.needs() > 0) {
      List<Term> bytes = new ArrayList<>();
      for (int i = way.cursor() / 8; 8 * i < way.cursor() + state.needs(); i++) {
        bytes.add(byteAt(terms, i));
      }
      ahead = terms.extract(terms.concat(bytes), 8 * bytes.size() - 1 - way.cursor() % 8, 0);
    }
    List<Constant> chosen =
        state.choices().stream().map(it -> terms.constant(it.variable().width(), 0)).toList();
    Map<Variable, Term> store = new HashMap<>(way.store());
    store.putAll(state.fire(terms, way.store(), ahead, chosen, deciding::contains));
    return store;
  }

  /** What stands for a byte of the packet, on either side. */
  static Variable byteAt(Terms terms, int index) {
    return terms.variable(Role.FRESH, "byte " + index, 8);
  }
}
