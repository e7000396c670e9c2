package octopus.gen.trusted.translate.loops;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.graph.Digraph;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.translate.type.Codes;

/** Makes every cycle of an automaton consume a bit. */
public final class Unrolling {
  /** How many states unrolling may add to one automaton. The search takes minutes on more. */
  static final int MAX_COPIES = 50_000;

  private final Automaton automaton;
  private final List<State> states;
  private final Set<String> names = new HashSet<>();

  private Unrolling(Automaton automaton) {
    this.automaton = automaton;
    this.states = new ArrayList<>(automaton.states());
    for (State state : states) {
      names.add(state.name());
    }
  }

  /** The same, refusing a loop that may never end. */
  public static Automaton of(Terms terms, Automaton automaton, Solver solver, Progress progress) {
    return of(terms, automaton, Semantics.PORTABLE, solver, progress);
  }

  /**
   * An automaton that does the same with every packet and has no cycle that consumes nothing. It is
   * the one given if that has none. If the semantics say so, a run that would never end rejects.
   *
   * @throws Refusal if it cannot be shown within the limits which runs leave such a cycle
   */
  public static Automaton of(
      Terms terms, Automaton automaton, Semantics semantics, Solver solver, Progress progress) {
    if (Loop.silent(automaton).isAcyclic()) {
      return automaton;
    }
    Unrolling unrolling = new Unrolling(automaton);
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
          if (!semantics.rejectEndlessLoops()) {
            throw new Runaway(approach.machine(), machine, solver, loop).refusal(rounds);
          }
          rounds =
              new Rounds(
                  Machine.thorough(terms, loop, progress), solver, loop, approach.entries(loop));
          Set<Variable> changing =
              rounds.untilEndless().orElseThrow(() -> Runaway.undetermined(loop));
          unrolling.copyRounds(loop, rounds.taken(), unrolling.timeout(terms, loop, changing));
          continue;
        }
      }
      unrolling.replace(loop, rounds.taken());
    }
    return automaton.with(unrolling.states);
  }

  /** Round 0 stays where the loop was, so branches from outside need no change. */
  private void replace(Loop loop, List<Map<Integer, BitSet>> taken) {
    Map<Integer, BitSet> ever = new HashMap<>();
    for (int state : loop.states()) {
      BitSet branches = new BitSet();
      for (Map<Integer, BitSet> round : taken) {
        branches.or(round.getOrDefault(state, branches));
      }
      ever.put(state, branches);
    }
    if (graphOf(ever).isAcyclic()) {
      for (int state : loop.states()) {
        states.set(state, copy(loop, state, requireNonNull(ever.get(state)), Map.of(), Map.of()));
      }
    } else {
      copyRounds(loop, taken, Map.of());
    }
  }

  /**
   * Copies the states for each round. After the last, a branch back to a state leads to {@code
   * beyond}.
   */
  private void copyRounds(
      Loop loop, List<Map<Integer, BitSet>> taken, Map<Integer, Integer> beyond) {
    Map<Integer, Integer> here = Map.of();
    for (int round = 0; round < taken.size(); round++) {
      Map<Integer, Integer> next =
          round + 1 < taken.size() ? reserve(loop, taken.get(round + 1).keySet()) : beyond;
      for (int state : round == 0 ? loop.states() : taken.get(round).keySet()) {
        State copy =
            copy(loop, state, taken.get(round).getOrDefault(state, new BitSet()), here, next);
        states.set(here.getOrDefault(state, state), round == 0 ? copy : renamed(copy, round));
      }
      here = next;
    }
  }

  /**
   * Adds a state that rejects with ParserTimeout, and gives its place for each head of the loop. A
   * target may stop the run at any moment, so a variable that keeps changing has any value.
   */
  private Map<Integer, Integer> timeout(Terms terms, Loop loop, Set<Variable> changing) {
    State head = automaton.state(loop.states().get(0));
    Position position = head.origin().position();
    Legend legend = automaton.legend();
    Map<Variable, String> paths = new HashMap<>();
    legend.fields().forEach(field -> paths.put(field.value(), field.path()));
    legend
        .headers()
        .forEach(header -> paths.put(header.valid(), "the validity of " + header.path()));
    List<State.Choice> choices = new ArrayList<>();
    List<State.Assignment> writes = new ArrayList<>();
    Variable error = legend.error();
    for (Variable variable : changing) {
      if (!variable.equals(error)) {
        Variable any =
            terms.variable(Role.CHOSEN, variable + " after " + head.name(), variable.width());
        String cause = paths.getOrDefault(variable, variable.name()) + " at ParserTimeout";
        choices.add(new State.Choice(any, position, cause, false));
        writes.add(new State.Assignment(variable, any, position));
      }
    }
    if (error != null) {
      writes.add(
          new State.Assignment(
              error, terms.constant(error.width(), Codes.of("ParserTimeout")), position));
    }
    Map<Integer, Integer> places = new HashMap<>();
    loop.heads().forEach(state -> places.put(state, states.size()));
    State.Origin origin = new State.Origin(head.origin().state(), position, "");
    State.Branch reject = new State.Branch(terms.bool(true), Automaton.REJECT, position);
    states.add(
        new State(
            unused(head.name() + "@timeout"), origin, 0, 0, choices, writes, List.of(reject)));
    return places;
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

  private Map<Integer, Integer> reserve(Loop loop, Set<Integer> originals) {
    Map<Integer, Integer> places = new HashMap<>();
    for (int state : originals) {
      places.put(state, states.size());
      states.add(automaton.state(state));
    }
    if (states.size() - automaton.states().size() > MAX_COPIES) {
      throw Runaway.tooLarge(loop);
    }
    return places;
  }

  /**
   * A state with the branches that leave the loop, and those of the others that can be taken. To
   * drop a branch that is never the first to hold changes nothing.
   *
   * @param here where this round's copies are, and likewise {@code next}; elsewhere, the original
   */
  private State copy(
      Loop loop, int index, BitSet taken, Map<Integer, Integer> here, Map<Integer, Integer> next) {
    State state = automaton.state(index);
    List<State.Branch> branches = new ArrayList<>();
    for (int i = 0; i < state.branches().size(); i++) {
      State.Branch branch = state.branches().get(i);
      int target = branch.target();
      if (!loop.has(target)) {
        branches.add(branch);
      } else if (taken.get(i)) {
        int copy = (loop.goesBack(index, target) ? next : here).getOrDefault(target, target);
        branches.add(new State.Branch(branch.guard(), copy, branch.position()));
      }
    }
    return state.with(state.name(), state.assignments(), branches);
  }

  private State renamed(State state, int round) {
    return state.with(unused(state.name() + "@" + round), state.assignments(), state.branches());
  }

  private String unused(String wanted) {
    String name = wanted;
    while (!names.add(name)) {
      name += "'";
    }
    return name;
  }
}
