package octopus.gen.search.product;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.graph.Digraph;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/**
 * Which variables can still matter in each state of one automaton, and an order for its states. A
 * variable matters if a later branch or the claim reads it, directly or through assignments.
 */
public final class Liveness {
  private final Terms terms;
  private final Automaton automaton;
  private final boolean everyRead;
  private final List<List<Integer>> predecessors;
  private final int[] ranks;
  private final int[] loopRanks;

  /** Only variables that matter somewhere get a number, which keeps the sets small. */
  private final Map<Variable, Integer> numbers = new HashMap<>();

  private final BitSet atAccept;
  private final BitSet atReject;
  private final BitSet[] before;
  private final BitSet[] after;

  /**
   * The formulas are those that are asked of a run that accepts, and of one that does not.
   *
   * @param everyRead whether an assignment makes its operands matter even if its result does not
   */
  Liveness(
      Terms terms,
      Automaton automaton,
      List<Term> ifAccepted,
      List<Term> ifRejected,
      boolean everyRead) {
    this.everyRead = everyRead;
    this.terms = terms;
    this.automaton = automaton;
    int size = automaton.states().size();
    atAccept = readBy(ifAccepted);
    atReject = readBy(ifRejected);
    before = new BitSet[size];
    after = new BitSet[size];
    for (int state = 0; state < size; state++) {
      before[state] = new BitSet();
    }
    Digraph graph = automaton.graph();
    predecessors = graph.predecessors();
    ranks = new int[size];
    loopRanks = new int[size];
    int next = 0;
    for (List<Integer> component : graph.components()) {
      int first = next;
      for (int state : component) {
        loopRanks[state] = first;
        ranks[state] = next++;
      }
    }
    propagate(graph.order());
  }

  /**
   * Grows along every branch that does not close a loop, and a whole loop comes before its exits.
   */
  int rank(int state) {
    return Automaton.isFinal(state) ? ranks.length : ranks[state];
  }

  /** The least rank in the state's strongly connected component. */
  int loopRank(int state) {
    return Automaton.isFinal(state) ? ranks.length : loopRanks[state];
  }

  public boolean mattersIn(int state, Variable variable) {
    return contains(liveIn(state), variable);
  }

  boolean nothingMattersIn(int state) {
    return liveIn(state).isEmpty();
  }

  /** Whether a variable matters once the state has assigned, its own branches included. */
  public boolean mattersAfter(int state, Variable variable) {
    return contains(after[state], variable);
  }

  private boolean contains(BitSet live, Variable variable) {
    Integer number = numbers.get(variable);
    return number != null && live.get(number);
  }

  private BitSet liveIn(int state) {
    return state == Automaton.ACCEPT
        ? atAccept
        : state == Automaton.REJECT ? atReject : before[state];
  }

  private void propagate(int[] order) {
    Set<Integer> pending = new LinkedHashSet<>();
    for (int i = order.length - 1; i >= 0; i--) {
      pending.add(order[i]);
    }
    while (!pending.isEmpty()) {
      int state = pending.iterator().next();
      pending.remove(state);
      BitSet live = liveBefore(state);
      if (!live.equals(before[state])) {
        before[state] = live;
        pending.addAll(predecessors.get(state));
      }
    }
  }

  private BitSet liveBefore(int index) {
    State state = automaton.state(index);
    BitSet out = new BitSet();
    boolean exhaustive = false;
    for (State.Branch branch : state.branches()) {
      out.or(liveIn(branch.target()));
      add(out, branch.guard());
      exhaustive |= branch.guard().isTrue();
    }
    if (!exhaustive) {
      out.or(atReject);
    }
    after[index] = out;
    BitSet live = (BitSet) out.clone();
    BitSet read = new BitSet();
    for (State.Assignment assignment : state.assignments()) {
      Integer number = numbers.get(assignment.variable());
      boolean matters = number != null && out.get(number);
      if (number != null) {
        live.clear(number);
      }
      if (matters || everyRead) {
        add(read, assignment.value());
      }
    }
    live.or(read);
    if (state.needs() > 0) {
      live.or(atReject);
    }
    return live;
  }

  private BitSet readBy(List<Term> formulas) {
    BitSet read = new BitSet();
    for (Term formula : formulas) {
      add(read, formula);
    }
    return read;
  }

  private void add(BitSet live, Term term) {
    for (Variable variable : terms.variables(term)) {
      if (variable.role().isShared() || variable.role() == automaton.side().store()) {
        numbers.putIfAbsent(variable, numbers.size());
        live.set(Objects.requireNonNull(numbers.get(variable)));
      }
    }
  }
}
