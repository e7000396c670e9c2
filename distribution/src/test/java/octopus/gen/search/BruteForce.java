package octopus.gen.search;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;

/** Decides a tiny problem by visiting every pair of configurations, one packet bit at a time. */
final class BruteForce {
  /** After an accept the buffer goes on growing, which is how the two cursors are compared. */
  private record Configuration(int state, Map<Variable, BigInteger> values, String buffer) {}

  private record Pair(Configuration left, Configuration right) {}

  /** More than any state needs: a side this far ahead of the other's cursor stays ahead. */
  private static final int FAR = 8;

  private BruteForce() {}

  static boolean claimHolds(Problem problem) {
    Set<Pair> seen = new HashSet<>();
    Deque<Pair> work = new ArrayDeque<>();
    Variable input = problem.terms().variable(Role.INPUT, "port", 2);
    for (Map<Variable, BigInteger> inputs : all(List.of(input), Map.of())) {
      if (problem.claim().assume() == null
          || new Valuation(inputs).holds(problem.claim().assume())) {
        visit(
            starts(problem, problem.left(), inputs),
            starts(problem, problem.right(), inputs),
            seen,
            work);
      }
    }
    return holdsFrom(problem, seen, work);
  }

  /** For parsers that read no input, and nothing that they have not written. */
  static boolean claimHoldsFromZero(Problem problem) {
    Set<Pair> seen = new HashSet<>();
    Deque<Pair> work = new ArrayDeque<>();
    visit(zeroed(problem, problem.left()), zeroed(problem, problem.right()), seen, work);
    return holdsFrom(problem, seen, work);
  }

  private static Set<Configuration> zeroed(Problem problem, Automaton automaton) {
    Set<Configuration> settled = new HashSet<>();
    settle(problem.terms(), automaton, new Configuration(Automaton.START, Map.of(), ""), settled);
    return settled;
  }

  private static boolean holdsFrom(Problem problem, Set<Pair> seen, Deque<Pair> work) {
    while (!work.isEmpty()) {
      Pair pair = work.remove();
      if (!agrees(problem, pair)) {
        return false;
      }
      boolean over =
          Automaton.isFinal(pair.left().state()) && Automaton.isFinal(pair.right().state());
      for (String bit : over ? List.<String>of() : List.of("0", "1")) {
        visit(
            given(problem, problem.left(), pair.left(), bit),
            given(problem, problem.right(), pair.right(), bit),
            seen,
            work);
      }
    }
    return true;
  }

  private static void visit(
      Set<Configuration> lefts, Set<Configuration> rights, Set<Pair> seen, Deque<Pair> work) {
    for (Configuration left : lefts) {
      for (Configuration right : rights) {
        if (seen.add(new Pair(left, right))) {
          work.add(new Pair(left, right));
        }
      }
    }
  }

  private static boolean agrees(Problem problem, Pair pair) {
    boolean left = pair.left().state() == Automaton.ACCEPT;
    boolean right = pair.right().state() == Automaton.ACCEPT;
    Map<Variable, BigInteger> values = new HashMap<>(pair.left().values());
    values.putAll(pair.right().values());
    values.put(Side.LEFT.accepted(problem.terms()), BigInteger.valueOf(left ? 1 : 0));
    values.put(Side.RIGHT.accepted(problem.terms()), BigInteger.valueOf(right ? 1 : 0));
    Claim claim = problem.claim();
    Term formula = !left && !right ? claim.bothReject() : claim.disagree();
    if (left && right && pair.left().buffer().length() == pair.right().buffer().length()) {
      formula = claim.bothAccept();
    }
    return formula != null && new Valuation(values).holds(formula);
  }

  private static Set<Configuration> starts(
      Problem problem, Automaton automaton, Map<Variable, BigInteger> inputs) {
    Set<Configuration> settled = new HashSet<>();
    for (Map<Variable, BigInteger> values : all(automaton.store(), inputs)) {
      settle(problem.terms(), automaton, new Configuration(Automaton.START, values, ""), settled);
    }
    return settled;
  }

  private static Set<Configuration> given(
      Problem problem, Automaton automaton, Configuration at, String bit) {
    String buffer = at.buffer() + bit;
    if (Automaton.isFinal(at.state())) {
      buffer = "0".repeat(Math.min(buffer.length(), FAR));
    }
    Set<Configuration> settled = new HashSet<>();
    settle(problem.terms(), automaton, new Configuration(at.state(), at.values(), buffer), settled);
    return settled;
  }

  private static void settle(
      Terms terms, Automaton automaton, Configuration at, Set<Configuration> settled) {
    if (Automaton.isFinal(at.state())
        || automaton.state(at.state()).needs() > at.buffer().length()) {
      settled.add(at);
      return;
    }
    State state = automaton.state(at.state());
    List<Variable> chosen = state.choices().stream().map(State.Choice::variable).toList();
    for (Map<Variable, BigInteger> before : all(chosen, at.values())) {
      if (state.needs() > 0) {
        before.put(
            terms.window(state.needs()),
            new BigInteger(at.buffer().substring(0, state.needs()), 2));
      }
      Map<Variable, BigInteger> after = new HashMap<>(at.values());
      state
          .assignments()
          .forEach(it -> after.put(it.variable(), new Valuation(before).of(it.value())));
      // The offset grows without end, and no claim that is decided here mentions it.
      after.remove(automaton.legend().offset());
      int target =
          state.branches().stream()
              .filter(branch -> new Valuation(after).holds(branch.guard()))
              .map(State.Branch::target)
              .findFirst()
              .orElse(Automaton.REJECT);
      settle(
          terms,
          automaton,
          new Configuration(target, after, at.buffer().substring(state.consumes())),
          settled);
    }
  }

  private static List<Map<Variable, BigInteger>> all(
      List<Variable> variables, Map<Variable, BigInteger> fixed) {
    List<Map<Variable, BigInteger>> all = List.of(new HashMap<>(fixed));
    for (Variable variable : variables) {
      List<Map<Variable, BigInteger>> longer = new ArrayList<>();
      for (Map<Variable, BigInteger> values : all) {
        for (int value = 0; value < 1 << Math.max(1, variable.width()); value++) {
          Map<Variable, BigInteger> copy = new HashMap<>(values);
          copy.put(variable, BigInteger.valueOf(value));
          longer.add(copy);
        }
      }
      all = longer;
    }
    return all;
  }
}
