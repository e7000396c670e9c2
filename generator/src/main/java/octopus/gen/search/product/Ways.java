package octopus.gen.search.product;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Keysets;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;

/** Turns the ordered branches of a state into conditions of which exactly one holds. */
final class Ways {
  private Ways() {}

  /** One way for each branch that can be taken, and one for taking none. */
  static List<Step.Way> byBranch(Terms terms, State state) {
    List<Step.Way> ways = new ArrayList<>();
    Term noneYet = terms.bool(true);
    for (List<State.Branch> run : Keysets.runs(state.branches())) {
      List<Term> guards = new ArrayList<>();
      for (State.Branch branch : run) {
        guards.add(branch.guard());
        ways.add(new Step.Way(branch.target(), terms.and(noneYet, branch.guard())));
      }
      noneYet = terms.and(noneYet, terms.not(terms.or(guards)));
    }
    ways.add(new Step.Way(Automaton.REJECT, noneYet));
    ways.removeIf(way -> way.guard().isFalse());
    return ways;
  }

  /**
   * One way for each target, in the order in which the branches first name them. The default's is
   * that no other is taken, in which its own cases do not appear.
   */
  static List<Step.Way> byTarget(Terms terms, State state) {
    Map<Integer, List<Term>> guards = new LinkedHashMap<>();
    for (State.Branch branch : state.branches()) {
      guards.putIfAbsent(branch.target(), new ArrayList<>());
    }
    int fallback = Automaton.REJECT;
    Term noneYet = terms.bool(true);
    for (List<State.Branch> run : Keysets.runs(state.branches())) {
      Map<Integer, List<Term>> cases = new LinkedHashMap<>();
      List<Term> all = new ArrayList<>();
      for (State.Branch branch : run) {
        cases.computeIfAbsent(branch.target(), unused -> new ArrayList<>()).add(branch.guard());
        all.add(branch.guard());
      }
      for (Map.Entry<Integer, List<Term>> some : cases.entrySet()) {
        Objects.requireNonNull(guards.get(some.getKey()))
            .add(terms.and(noneYet, terms.or(some.getValue())));
      }
      noneYet = terms.and(noneYet, terms.not(terms.or(all)));
      if (noneYet.isFalse()) {
        fallback = run.get(0).target();
        break;
      }
    }
    guards.putIfAbsent(fallback, List.of());
    Map<Integer, Term> conditions = new LinkedHashMap<>();
    for (Map.Entry<Integer, List<Term>> target : guards.entrySet()) {
      conditions.put(
          target.getKey(), terms.or(target.getKey() == fallback ? List.of() : target.getValue()));
    }
    conditions.put(fallback, terms.not(terms.or(List.copyOf(conditions.values()))));
    List<Step.Way> ways = new ArrayList<>();
    for (Map.Entry<Integer, Term> condition : conditions.entrySet()) {
      if (!condition.getValue().isFalse()) {
        ways.add(new Step.Way(condition.getKey(), condition.getValue()));
      }
    }
    return ways;
  }
}
