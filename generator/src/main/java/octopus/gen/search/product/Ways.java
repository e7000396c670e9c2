package octopus.gen.search.product;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
      for (State.Branch branch : run) {
        ways.add(new Step.Way(branch.target(), terms.and(noneYet, branch.guard())));
      }
      noneYet = terms.and(noneYet, terms.not(anyOf(terms, run)));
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
    List<List<State.Branch>> runs = Keysets.runs(state.branches());
    int fallback = Automaton.REJECT;
    Set<Term> missed = new HashSet<>();
    for (int i = 0; i < runs.size(); i++) {
      Term any = anyOf(terms, runs.get(i));
      if (any.isTrue() || missed.contains(any)) {
        fallback = runs.get(i).get(0).target();
        runs = runs.subList(0, i + 1);
      }
      missed.addAll(terms.not(any).conjuncts());
    }
    Map<Integer, Term> taken = runs.isEmpty() ? Map.of() : firstMatch(terms, runs).guards();
    Map<Integer, Term> conditions = new LinkedHashMap<>();
    for (State.Branch branch : state.branches()) {
      conditions.put(branch.target(), taken.getOrDefault(branch.target(), terms.bool(false)));
    }
    conditions.put(fallback, terms.bool(false));
    conditions.put(fallback, terms.not(terms.or(List.copyOf(conditions.values()))));
    List<Step.Way> ways = new ArrayList<>();
    for (Map.Entry<Integer, Term> condition : conditions.entrySet()) {
      if (!condition.getValue().isFalse()) {
        ways.add(new Step.Way(condition.getKey(), condition.getValue()));
      }
    }
    return ways;
  }

  /** Of some branches: that one of them holds, and that the first to hold leads to each target. */
  private record Match(Term any, Map<Integer, Term> guards) {}

  /**
   * A run of the second half is taken only if none of the first half is. Halving keeps the
   * conditions of n cases that overlap, as a TCAM's do, at a size of n log n.
   */
  private static Match firstMatch(Terms terms, List<List<State.Branch>> runs) {
    Map<Integer, Term> guards = new LinkedHashMap<>();
    if (runs.size() == 1) {
      Map<Integer, List<State.Branch>> cases = new LinkedHashMap<>();
      for (State.Branch branch : runs.get(0)) {
        cases.computeIfAbsent(branch.target(), unused -> new ArrayList<>()).add(branch);
      }
      for (Map.Entry<Integer, List<State.Branch>> some : cases.entrySet()) {
        guards.put(some.getKey(), anyOf(terms, some.getValue()));
      }
      return new Match(anyOf(terms, runs.get(0)), guards);
    }
    Match first = firstMatch(terms, runs.subList(0, runs.size() / 2));
    Match second = firstMatch(terms, runs.subList(runs.size() / 2, runs.size()));
    guards.putAll(first.guards());
    for (Map.Entry<Integer, Term> later : second.guards().entrySet()) {
      Term earlier = guards.getOrDefault(later.getKey(), terms.bool(false));
      Term unhindered = earlier.equals(first.any()) ? terms.bool(true) : terms.not(first.any());
      guards.put(later.getKey(), terms.or(earlier, terms.and(unhindered, later.getValue())));
    }
    return new Match(terms.or(first.any(), second.any()), guards);
  }

  private static Term anyOf(Terms terms, List<State.Branch> branches) {
    List<Term> guards = new ArrayList<>(branches.size());
    for (State.Branch branch : branches) {
      guards.add(branch.guard());
    }
    return terms.or(guards);
  }
}
