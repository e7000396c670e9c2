package octopus.gen.trusted.translate.reshape;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;

/**
 * Copies the states that use the next index of a long stack, once for each value that it has there.
 * A state that extracts into {@code next} assigns every element, each under a test of the index; a
 * copy assigns one. This is constant propagation with one state for each constant.
 */
public final class LongStacks {
  /** The width of the index from 32 elements on. Shorter stacks are cheap as they are. */
  private static final int LONG_INDEX = 6;

  /** With more copies for each value of an index, several stacks are being filled in one loop. */
  private static final int COPIES_PER_VALUE = 16;

  private final Terms terms;
  private final Automaton automaton;

  /** For each index, the states from which one that reads it can be reached. */
  private final Map<Variable, int[]> distancesToUse = new TreeMap<>();

  private final Map<Integer, Map<Term, List<State.Assignment>>> assignmentsByTest = new HashMap<>();
  private final Map<Copy, Integer> numbers = new HashMap<>();
  private final List<Copy> copies = new ArrayList<>();

  /** A state, entered with these values of some indices. */
  private record Copy(int state, Map<Variable, Term> known) {}

  private LongStacks(Terms terms, Automaton automaton, List<Variable> indices) {
    this.terms = terms;
    this.automaton = automaton;
    for (Variable index : indices) {
      List<Integer> uses = new ArrayList<>();
      for (int i = 0; i < automaton.states().size(); i++) {
        if (reads(automaton.state(i), index)) {
          uses.add(i);
        }
      }
      distancesToUse.put(index, automaton.graph().distancesTo(uses));
    }
  }

  /** The automaton as it is if it has no long stack, or if the copies would be too many. */
  public static Automaton unrolled(Terms terms, Automaton automaton, Progress progress) {
    return unrolled(terms, automaton, LONG_INDEX, progress);
  }

  /** The same for every stack, so that the graph of the states shows which element is read. */
  public static Automaton allUnrolled(Terms terms, Automaton automaton) {
    return unrolled(terms, automaton, 0, new Progress());
  }

  private static Automaton unrolled(
      Terms terms, Automaton automaton, int leastWidth, Progress progress) {
    List<Variable> indices = new ArrayList<>();
    long limit = automaton.states().size();
    for (Variable index : automaton.legend().indices()) {
      if (index.width() >= leastWidth) {
        indices.add(index);
        limit += (long) COPIES_PER_VALUE << index.width();
      }
    }
    return indices.isEmpty()
        ? automaton
        : new LongStacks(terms, automaton, indices).copy(limit, progress);
  }

  private boolean reads(State state, Variable index) {
    return state.assignments().stream().anyMatch(it -> terms.variables(it.value()).contains(index))
        || state.branches().stream().anyMatch(it -> terms.variables(it.guard()).contains(index));
  }

  private Automaton copy(long limit, Progress progress) {
    List<State> states = new ArrayList<>();
    Set<String> names = new HashSet<>();
    numberOf(Automaton.START, Map.of());
    while (states.size() < copies.size()) {
      progress.poll();
      if (copies.size() > limit) {
        return automaton;
      }
      Copy copy = copies.get(states.size());
      StringBuilder name = new StringBuilder(automaton.state(copy.state()).name());
      copy.known().values().forEach(it -> name.append("[" + ((Constant) it).value() + "]"));
      while (!names.add(name.toString())) {
        name.append("'");
      }
      states.add(specialised(copy, name.toString()));
    }
    return automaton.with(states);
  }

  private int numberOf(int state, Map<Variable, Term> known) {
    if (Automaton.isFinal(state)) {
      return state;
    }
    Copy copy = new Copy(state, new TreeMap<>(known));
    copy.known().keySet().removeIf(it -> Objects.requireNonNull(distancesToUse.get(it))[state] < 0);
    if (numbers.putIfAbsent(copy, copies.size()) == null) {
      copies.add(copy);
    }
    return Objects.requireNonNull(numbers.get(copy));
  }

  private State specialised(Copy copy, String name) {
    Substitution before = new Substitution(terms, copy.known());
    Map<Variable, Term> known = new HashMap<>(copy.known());
    List<State.Assignment> assignments = new ArrayList<>();
    for (State.Assignment assignment : thatMayChange(copy)) {
      Variable variable = assignment.variable();
      Term value = before.apply(assignment.value());
      if (!value.equals(variable)) {
        assignments.add(new State.Assignment(variable, value, assignment.position()));
      }
      known.remove(variable);
      if (value instanceof Constant && distancesToUse.containsKey(variable)) {
        known.put(variable, value);
      }
    }
    State state = automaton.state(copy.state());
    Substitution after = new Substitution(terms, known);
    List<State.Branch> branches = new ArrayList<>();
    for (State.Branch branch : state.branches()) {
      Term guard = after.apply(branch.guard());
      if (!guard.isFalse()) {
        branches.add(branch.with(guard, numberOf(branch.target(), known)));
      }
      if (guard.isTrue()) {
        break;
      }
    }
    return state.with(name, assignments, branches);
  }

  /** The assignments of a copy, without those that do nothing at these values of the indices. */
  private List<State.Assignment> thatMayChange(Copy copy) {
    State state = automaton.state(copy.state());
    Map<Term, List<State.Assignment>> byTest =
        assignmentsByTest.computeIfAbsent(copy.state(), unused -> byTest(state));
    List<State.Assignment> kept = new ArrayList<>();
    byTest.forEach(
        (test, assignments) -> {
          Term known = test.isTrue() ? null : copy.known().get((Variable) test.operand(0));
          if (known == null || known.equals(test.operand(1))) {
            kept.addAll(assignments);
          }
        });
    return kept;
  }

  /**
   * Files each assignment under a test of an index without which it does nothing, or under true.
   */
  private Map<Term, List<State.Assignment>> byTest(State state) {
    Map<Term, List<State.Assignment>> byTest = new LinkedHashMap<>();
    for (State.Assignment assignment : state.assignments()) {
      Term needed = terms.bool(true);
      for (Term test : Reachable.from(List.of(assignment.value()), Term::operands)) {
        if (test.is(Operator.EQUAL)
            && test.operand(0) instanceof Variable index
            && distancesToUse.containsKey(index)
            && test.operand(1) instanceof Constant) {
          Substitution failing = new Substitution(terms, Map.of(test, terms.bool(false)));
          needed = failing.apply(assignment.value()).equals(assignment.variable()) ? test : needed;
          break;
        }
      }
      byTest.computeIfAbsent(needed, unused -> new ArrayList<>()).add(assignment);
    }
    return byTest;
  }
}
