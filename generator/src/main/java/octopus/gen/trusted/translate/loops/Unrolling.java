package octopus.gen.trusted.translate.loops;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;

/**
 * The edits that an adviser may make to an automaton. Each keeps what the automaton does with every
 * packet, except that a run may end with the flag {@link Automaton#misadvised} up.
 */
public final class Unrolling {
  private final Terms terms;
  private final Automaton original;
  private final boolean mayTimeOut;
  private final Variable misadvised;
  private final Set<Variable> store;
  private final List<State> states;
  private final Set<String> names = new HashSet<>();

  /** For each original state and each copy, the original. */
  private final Map<Integer, Integer> originals = new HashMap<>();

  /** For each state that begins a timeout, the original state that it stands for. */
  private final Map<Integer, Integer> timedOut = new HashMap<>();

  private final int deadEnd;

  private Unrolling(Terms terms, Automaton original, boolean mayTimeOut) {
    this.terms = terms;
    this.original = original;
    this.mayTimeOut = mayTimeOut;
    store = new LinkedHashSet<>(original.store());
    misadvised = declare(original.misadvised(terms));
    states = new ArrayList<>(original.states());
    for (State state : states) {
      originals.put(originals.size(), originals.size());
      names.add(state.name());
    }
    State start = states.get(Automaton.START);
    require(start.needs() == 0, "needs a first state that reads nothing");
    List<State.Assignment> writes = new ArrayList<>(start.assignments());
    writes.add(flag(false, start.origin().position()));
    states.set(Automaton.START, start.with(start.name(), writes, start.branches()));
    List<State.Assignment> raise = List.of(flag(true, start.origin().position()));
    deadEnd = add(new State("$misadvised", start.origin(), 0, 0, List.of(), raise, List.of()));
  }

  /**
   * An automaton with no cycle that consumes nothing: the one given, if that has none. If the
   * semantics say so, a run that would never end rejects.
   */
  public static Automaton of(
      Terms terms, Automaton automaton, Semantics semantics, LoopAdviser adviser) {
    if (automaton.idleGraph().isAcyclic()) {
      return automaton;
    }
    Unrolling it = new Unrolling(terms, automaton, semantics.rejectEndlessLoops());
    adviser.advise(it);
    Automaton unrolled =
        new Automaton(
            automaton.side(),
            automaton.parser(),
            List.copyOf(it.store),
            List.copyOf(it.states),
            automaton.legend());
    require(unrolled.idleGraph().isAcyclic(), "leaves a cycle that consumes nothing");
    return unrolled;
  }

  public Terms terms() {
    return terms;
  }

  /** The automaton before any edit. Its states keep their numbers. */
  public Automaton original() {
    return original;
  }

  public boolean mayTimeOut() {
    return mayTimeOut;
  }

  /** Adds a copy of an original state for a later round, and gives its number. */
  public int copy(int state, int round) {
    State it = original.state(state);
    int copy = add(it.with(it.name() + "@" + round, it.assignments(), it.branches()));
    originals.put(copy, state);
    return copy;
  }

  /** Makes a branch lead to another state that stands for its target. */
  public void redirect(int state, int branch, int target) {
    Integer meant = original.state(requireNonNull(originals.get(state))).target(branch);
    require(
        meant.equals(originals.get(target)) || meant.equals(timedOut.get(target)),
        "redirects a branch to another state");
    lead(state, branch, target);
  }

  /** Makes a branch that is said never to be taken raise the flag. */
  public void drop(int state, int branch) {
    require(originals.containsKey(state), "changes a timeout");
    lead(state, branch, deadEnd);
  }

  /**
   * Adds states that reject with ParserTimeout, and that can raise the flag unless the run would
   * have gone on for ever.
   *
   * @return for each head of the loop, a state that stands for it
   */
  public Map<Integer, Integer> timeOut(Recurrence recurrence) {
    require(mayTimeOut, "times a run out, which was not asked for");
    Map<Integer, Integer> entries = new Timeout(this, recurrence).entries();
    entries.forEach((head, entry) -> timedOut.put(entry, head));
    return entries;
  }

  /** Adds a state, under a name like its own that is still free, and gives its number. */
  int add(State state) {
    String name = state.name();
    while (!names.add(name)) {
      name += "'";
    }
    states.add(state.with(name, state.assignments(), state.branches()));
    return states.size() - 1;
  }

  State.Assignment flag(boolean up, Position position) {
    return new State.Assignment(misadvised, terms.bool(up), position);
  }

  /** Adds a variable to the store, and gives it. */
  Variable declare(Variable variable) {
    require(!original.store().contains(variable), "needs the name " + variable.name());
    store.add(variable);
    return variable;
  }

  private void lead(int state, int branch, int target) {
    State it = states.get(state);
    List<State.Branch> branches = new ArrayList<>(it.branches());
    State.Branch old = branches.get(branch);
    branches.set(branch, old.with(old.guard(), target));
    states.set(state, it.with(it.name(), it.assignments(), branches));
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException("the unrolling of a loop " + otherwise);
    }
  }
}
