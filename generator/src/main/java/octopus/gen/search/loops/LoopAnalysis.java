package octopus.gen.search.loops;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.graph.Digraph;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.translate.loops.LoopAdviser;
import octopus.gen.trusted.translate.loops.Recurrence;
import octopus.gen.trusted.translate.loops.Unrolling;

/** Executes each loop on symbols, and has it copied for as many rounds as a run can take. */
public final class LoopAnalysis {
  /** How many states unrolling may add to one automaton. The search takes minutes on more. */
  static final int MAX_COPIES = 50_000;

  private final Unrolling unrolling;
  private final Automaton automaton;
  private int copies;

  private LoopAnalysis(Unrolling unrolling) {
    this.unrolling = unrolling;
    this.automaton = unrolling.original();
  }

  /** An adviser that refuses a loop unless it finds, within the limits, which runs leave it. */
  public static LoopAdviser adviser(Progress progress) {
    // A pair that is restated under other rules has the same loops, and its solver knows them.
    Map<Terms, Solver> solvers = new ConcurrentHashMap<>();
    return unrolling -> {
      try (Solver solver =
          solvers.computeIfAbsent(unrolling.terms(), terms -> new Solver(terms, progress))) {
        new LoopAnalysis(unrolling).advise(solver, progress);
      }
    };
  }

  private void advise(Solver solver, Progress progress) {
    Terms terms = unrolling.terms();
    int[] order = automaton.graph().order();
    Approach approach = null;
    for (Loop loop : Loop.all(automaton, order)) {
      Machine machine = new Machine(terms, automaton, loop.states(), progress);
      Rounds rounds = new Rounds(machine, solver, loop, loop.enteredAnyhow(machine));
      // Most such cycles are impossible by their own guards, whatever leads to them.
      if (!rounds.endWithin(Rounds.THOROUGH)) {
        approach = approach == null ? new Approach(terms, automaton, order, progress) : approach;
        rounds = new Rounds(machine, solver, loop, approach.entries(loop));
        if (!rounds.endWithin(Rounds.LIMIT)) {
          if (!unrolling.mayTimeOut()) {
            throw new Runaway(approach.machine(), machine, solver, loop).refusal(rounds);
          }
          Machine thorough = Machine.thorough(terms, loop, progress);
          rounds = new Rounds(thorough, solver, loop, approach.entries(loop));
          Recurrence recurrence =
              rounds.untilEndless().orElseThrow(() -> Runaway.undetermined(loop));
          count(loop, (2 * recurrence.depth() + 1) * loop.states().size());
          copyRounds(loop, rounds.taken(), unrolling.timeOut(recurrence));
          continue;
        }
      }
      Map<Integer, BitSet> ever = everTaken(rounds.taken());
      if (graphOf(ever).isAcyclic()) {
        loop.states().forEach(state -> connect(loop, state, ever, Map.of(), Map.of()));
      } else {
        copyRounds(loop, rounds.taken(), Map.of());
      }
    }
  }

  private static Map<Integer, BitSet> everTaken(List<Map<Integer, BitSet>> taken) {
    Map<Integer, BitSet> ever = new HashMap<>();
    for (Map<Integer, BitSet> round : taken) {
      round.forEach(
          (state, branches) -> ever.computeIfAbsent(state, it -> new BitSet()).or(branches));
    }
    return ever;
  }

  /** The given branches, which stay within a loop, of the given states. */
  private Digraph graphOf(Map<Integer, BitSet> branches) {
    return new Digraph(
        automaton.states().size(),
        index ->
            branches.getOrDefault(index, new BitSet()).stream()
                .map(automaton.state(index)::target)
                .toArray());
  }

  /**
   * Copies the states for each round. Round 0 stays where the loop was, so branches from outside
   * need no change. After the last, a branch back to a state leads to {@code beyond}.
   */
  private void copyRounds(
      Loop loop, List<Map<Integer, BitSet>> taken, Map<Integer, Integer> beyond) {
    Map<Integer, Integer> here = Map.of();
    for (int round = 0; round < taken.size(); round++) {
      Map<Integer, Integer> next =
          round + 1 < taken.size()
              ? copies(loop, taken.get(round + 1).keySet(), round + 1)
              : beyond;
      for (int state : round == 0 ? loop.states() : taken.get(round).keySet()) {
        connect(loop, state, taken.get(round), here, next);
      }
      here = next;
    }
  }

  private Map<Integer, Integer> copies(Loop loop, Set<Integer> states, int round) {
    count(loop, states.size());
    Map<Integer, Integer> places = new HashMap<>();
    states.forEach(state -> places.put(state, unrolling.copy(state, round)));
    return places;
  }

  private void count(Loop loop, int more) {
    copies += more;
    if (copies > MAX_COPIES) {
      throw Runaway.tooLarge(loop);
    }
  }

  /**
   * Redirects or drops each branch within the loop of this round's copy of a state.
   *
   * @param here where this round's copies are, and likewise {@code next}; elsewhere, the original
   */
  private void connect(
      Loop loop,
      int state,
      Map<Integer, BitSet> taken,
      Map<Integer, Integer> here,
      Map<Integer, Integer> next) {
    int copy = here.getOrDefault(state, state);
    List<State.Branch> branches = automaton.state(state).branches();
    for (int i = 0; i < branches.size(); i++) {
      int target = branches.get(i).target();
      if (!loop.has(target)) {
        continue;
      }
      if (taken.getOrDefault(state, new BitSet()).get(i)) {
        Map<Integer, Integer> round = loop.goesBack(state, target) ? next : here;
        unrolling.redirect(copy, i, round.getOrDefault(target, target));
      } else {
        unrolling.drop(copy, i);
      }
    }
  }
}
