package octopus.gen.search.changes;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Packet;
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
 * Makes packets that take the branches of an automaton, by symbolic execution. All else in them is
 * random.
 */
final class Coverage {
  /** A branch that no one of so many ways into its state can take is left to the search. */
  private static final int WAYS_IN = 4;

  /** Of a long {@code select}, so many cases are taken that the other side has too. */
  private static final int USUAL_CASES = 24;

  /** Enough for the largest parsers, with their counting loops. */
  private static final int FIRINGS = 6000;

  /** After the branch, a packet has bytes enough for most parsers to end. */
  private static final int TAIL_BYTES = 400;

  /** Takes a packet with the inputs and initial stores that it needs. */
  interface Taker {
    void take(Packet packet, Map<Variable, BigInteger> initial);
  }

  /** A way to a state, with the values that its variables have there. */
  private record Way(int state, int cursor, int seen, Map<Variable, Term> store, Term condition) {}

  private final Terms terms;
  private final Automaton automaton;
  private final Solver solver;
  private final Random random;
  private final Term assumed;
  private final Set<Variable> deciding = new HashSet<>();

  Coverage(Problem problem, Side side, Solver solver, Random random) {
    this.terms = problem.terms();
    this.automaton = problem.side(side);
    this.solver = solver;
    this.random = random;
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
   * Gives a packet for each branch that is wanted and that it finds a way to, the nearest first.
   *
   * @param wanted by the indices of a state and of its branch
   * @param own picks the cases that the other side lacks
   */
  void cover(
      BiPredicate<Integer, Integer> wanted,
      BiPredicate<State, State.Branch> own,
      Taker taker,
      Progress progress) {
    int[] waysIn = new int[automaton.states().size()];
    Deque<Way> open = new ArrayDeque<>(List.of(new Way(Automaton.START, 0, 0, Map.of(), assumed)));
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
            (k < USUAL_CASES
                    || k == state.branches().size() - 1
                    || own.test(state, state.branches().get(k)))
                && wanted.test(way.state(), k);
        Term condition =
            onward || shown ? terms.and(way.condition(), conditions.get(k)) : terms.bool(false);
        if (solver.isTractable(condition) && solver.satisfiable(condition)) {
          if (shown) {
            give(condition, seen, taker);
          }
          if (onward) {
            waysIn[target]++;
            open.add(new Way(target, way.cursor() + state.consumes(), seen, store, condition));
          }
        }
      }
    }
  }

  private boolean isEntered(State from, int target) {
    return !automaton.state(target).origin().state().equals(from.origin().state());
  }

  private Map<Variable, Term> fire(State state, Way way) {
    Term ahead = null;
    if (state.needs() > 0) {
      List<Term> bytes = new ArrayList<>();
      for (int i = way.cursor() / 8; 8 * i < way.cursor() + state.needs(); i++) {
        bytes.add(byteAt(i));
      }
      ahead = terms.extract(terms.concat(bytes), 8 * bytes.size() - 1 - way.cursor() % 8, 0);
    }
    List<Constant> chosen =
        state.choices().stream().map(it -> terms.constant(it.variable().width(), 0)).toList();
    Map<Variable, Term> store = new HashMap<>(way.store());
    store.putAll(state.fire(terms, way.store(), ahead, chosen, deciding::contains));
    return store;
  }

  private Variable byteAt(int index) {
    return terms.variable(Role.FRESH, "byte " + index, 8);
  }

  private void give(Term condition, int seen, Taker taker) {
    Map<Variable, BigInteger> model = solver.model(condition).orElseThrow();
    Map<Variable, BigInteger> values = new HashMap<>();
    terms
        .variables(condition)
        .forEach(it -> values.put(it, model.getOrDefault(it, BigInteger.ZERO)));
    byte[] bytes = new byte[seen / 8 + TAIL_BYTES];
    random.nextBytes(bytes);
    for (int i = 0; 8 * i < seen; i++) {
      BigInteger fixed = values.remove(byteAt(i));
      bytes[i] = fixed == null ? bytes[i] : fixed.byteValue();
    }
    taker.take(Packet.of(bytes), values);
  }
}
