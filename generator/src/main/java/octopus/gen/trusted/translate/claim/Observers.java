package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Adds to one automaton the variables that a claim needs to speak of a run, and not only of its
 * end. Each starts at zero, and nothing in the parser reads it.
 */
public final class Observers {
  private final Terms terms;
  private final Automaton automaton;
  private final Map<String, Variable> byName = new LinkedHashMap<>();

  /** By the index of a state, what it also assigns. */
  private final Map<Integer, List<State.Assignment>> inStates = new HashMap<>();

  /** By the indices of a state and its branch, what is assigned on the way. */
  private final Map<List<Integer>, List<State.Assignment>> onBranches = new HashMap<>();

  public Observers(Terms terms, Automaton automaton) {
    this.terms = terms;
    this.automaton = automaton;
  }

  /** Whether the automaton has a part of a P4 state. */
  public boolean has(String state) {
    return automaton.states().stream().anyMatch(it -> it.origin().state().equals(state));
  }

  /** Whether the run has entered a P4 state. */
  public Variable visited(String state) {
    return onBranches(
        "visited " + state, (from, branch) -> enters(state, from, branch) ? true : null);
  }

  /** Whether the run has left a P4 state by a case of its {@code select}. */
  public Variable took(String state, String keyset) {
    return onBranches(
        "took " + state + " " + keyset,
        (from, branch) -> (isOf(state, from) && isCase(branch, keyset)) ? true : null);
  }

  /** Whether the last P4 state that the run entered, or went back to, is this one. */
  public Variable isIn(String state) {
    return onBranches(
        "in " + state,
        (from, branch) -> {
          if (Automaton.isFinal(branch.target())) {
            return null;
          }
          boolean arrives = isOf(state, automaton.state(branch.target()));
          return arrives == isOf(state, from) ? null : arrives;
        });
  }

  /** Whether a P4 state was the last to write to any of some variables. */
  Variable wroteLast(String state, String name, Set<Variable> variables) {
    return inStates(
        "wrote " + state + " " + name,
        Term.BOOLEAN,
        (it, flag) -> terms.ite(writes(it, variables), terms.bool(isOf(state, it)), flag));
  }

  /** Whether the run has written to a variable, beyond giving it its first value. */
  Variable wrote(Variable variable) {
    return inStates(
        "wrote " + variable.name(),
        Term.BOOLEAN,
        (it, flag) -> terms.or(flag, writes(it, Set.of(variable))));
  }

  /** Whether the parser itself has put a value into a variable. False if no state can. */
  Term assigned(Variable variable, Term value) {
    Predicate<State> may =
        state ->
            state.assignments().stream()
                .anyMatch(
                    it ->
                        it.variable().equals(variable)
                            && !terms.equal(it.value(), value).isFalse());
    return automaton.states().stream().skip(1).noneMatch(may)
        ? terms.bool(false)
        : inStates(
            "assigned " + variable.name(),
            Term.BOOLEAN,
            (it, flag) -> may.test(it) ? terms.bool(true) : flag);
  }

  /** How many bits the run has consumed. */
  Variable consumed(int width) {
    return inStates(
        "consumed",
        width,
        (it, sum) -> terms.binary(Operator.BVADD, sum, terms.constant(width, it.consumes())));
  }

  /**
   * The automaton that keeps all that has been asked for. A branch that assigns becomes a state.
   */
  public Automaton automaton() {
    if (byName.isEmpty()) {
      return automaton;
    }
    List<State> states = new ArrayList<>(automaton.states());
    for (int i = 0; i < automaton.states().size(); i++) {
      State state = automaton.state(i);
      List<State.Assignment> assignments = new ArrayList<>(state.assignments());
      assignments.addAll(inStates.getOrDefault(i, List.of()));
      List<State.Branch> branches = new ArrayList<>(state.branches());
      for (int k = 0; k < branches.size(); k++) {
        State.Branch branch = branches.get(k);
        List<State.Assignment> notes = onBranches.get(List.of(i, k));
        if (notes != null) {
          branches.set(k, branch.with(branch.guard(), states.size()));
          State.Origin origin = new State.Origin(state.origin().state(), branch.position(), "");
          State.Branch on = new State.Branch(terms.bool(true), branch.target(), branch.position());
          states.add(
              new State(state.name() + "$" + k, origin, 0, 0, List.of(), notes, List.of(on)));
        }
      }
      states.set(i, state.with(state.name(), assignments, branches));
    }
    List<Variable> store = new ArrayList<>(automaton.store());
    store.addAll(byName.values());
    return new Automaton(automaton.side(), automaton.parser(), store, states, automaton.legend());
  }

  private boolean enters(String state, State from, State.Branch branch) {
    return !Automaton.isFinal(branch.target())
        && isOf(state, automaton.state(branch.target()))
        && !isOf(state, from);
  }

  private static boolean isCase(State.Branch branch, String keyset) {
    return !branch.keyset().isEmpty() && RunEvent.isSameCase(branch.keyset(), keyset);
  }

  private static boolean isOf(String name, State state) {
    return state.origin().state().equals(name);
  }

  /** When a state writes to any of some variables. */
  private Term writes(State state, Set<Variable> variables) {
    return terms.or(
        state.assignments().stream()
            .filter(it -> variables.contains(it.variable()))
            .map(it -> writes(terms, it))
            .toList());
  }

  /** When an assignment writes. That of an {@code if} has the old value in one arm. */
  public static Term writes(Terms terms, State.Assignment assignment) {
    return replaces(terms, assignment.value(), assignment.variable(), new HashMap<>());
  }

  private static Term replaces(Terms terms, Term value, Variable old, Map<Term, Term> known) {
    Term condition = known.get(value);
    if (condition == null) {
      condition =
          value.is(Operator.ITE)
              ? terms.ite(
                  value.operand(0),
                  replaces(terms, value.operand(1), old, known),
                  replaces(terms, value.operand(2), old, known))
              : terms.bool(!value.equals(old));
      known.put(value, condition);
    }
    return condition;
  }

  /** A flag that takes a value on some branches, and on those that give null keeps its own. */
  private Variable onBranches(
      String name, BiFunction<State, State.Branch, @Nullable Boolean> value) {
    return declare(
        name,
        Term.BOOLEAN,
        flag -> {
          for (int i = 0; i < automaton.states().size(); i++) {
            State state = automaton.state(i);
            for (int k = 0; k < state.branches().size(); k++) {
              Boolean set = value.apply(state, state.branches().get(k));
              if (set != null) {
                assign(onBranches, List.of(i, k), flag, terms.bool(set), state);
              }
            }
          }
        });
  }

  /** A variable to which each state but the first gives a value, from the old one. */
  private Variable inStates(String name, int width, BiFunction<State, Variable, Term> next) {
    return declare(
        name,
        width,
        variable -> {
          for (int i = 1; i < automaton.states().size(); i++) {
            Term value = next.apply(automaton.state(i), variable);
            if (!value.equals(variable)) {
              assign(inStates, i, variable, value, automaton.state(i));
            }
          }
        });
  }

  private Variable declare(String name, int width, Consumer<Variable> updates) {
    Variable variable = byName.get(name);
    if (variable == null) {
      variable = terms.variable(automaton.side().store(), "$" + name, width);
      byName.put(name, variable);
      assign(
          inStates,
          Automaton.START,
          variable,
          terms.constant(width, 0),
          automaton.state(Automaton.START));
      updates.accept(variable);
    }
    return variable;
  }

  private static <K> void assign(
      Map<K, List<State.Assignment>> where, K key, Variable variable, Term value, State state) {
    where
        .computeIfAbsent(key, it -> new ArrayList<>())
        .add(new State.Assignment(variable, value, state.origin().position()));
  }
}
