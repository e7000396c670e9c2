package octopus.gen.search.product;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/**
 * The control flow of one automaton: an order for its states, and which variables can still matter
 * in each. A variable matters if a later branch or the claim reads it, directly or through
 * assignments.
 */
final class Flow {
  private final Terms terms;
  private final Automaton automaton;
  private final List<List<Integer>> predecessors = new ArrayList<>();
  private final int[] ranks;
  private final int[] loopRanks;

  /** Only variables that matter somewhere get a number, which keeps the sets small. */
  private final Map<Variable, Integer> numbers = new HashMap<>();

  private final BitSet atAccept;
  private final BitSet atReject;
  private final BitSet[] before;
  private final BitSet[] after;

  /** The formulas are those that are asked of a run that accepts, and of one that does not. */
  Flow(Terms terms, Automaton automaton, List<Term> ifAccepted, List<Term> ifRejected) {
    this.terms = terms;
    this.automaton = automaton;
    int size = automaton.states().size();
    atAccept = readBy(ifAccepted);
    atReject = readBy(ifRejected);
    before = new BitSet[size];
    after = new BitSet[size];
    for (int state = 0; state < size; state++) {
      predecessors.add(new ArrayList<>(2));
      before[state] = new BitSet();
    }
    for (int state = 0; state < size; state++) {
      for (State.Branch branch : automaton.state(state).branches()) {
        if (!Automaton.isFinal(branch.target())) {
          predecessors.get(branch.target()).add(state);
        }
      }
    }
    ranks = new int[size];
    loopRanks = new int[size];
    List<Integer> postorder = postorder();
    rank(postorder);
    propagate(postorder);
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

  boolean mattersIn(int state, Variable variable) {
    return contains(liveIn(state), variable);
  }

  boolean nothingMattersIn(int state) {
    return liveIn(state).isEmpty();
  }

  /** Whether a variable matters once the state has assigned, its own branches included. */
  boolean mattersAfter(int state, Variable variable) {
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

  private List<Integer> postorder() {
    List<Integer> order = new ArrayList<>();
    int[] branchesDone = new int[ranks.length];
    BitSet seen = new BitSet();
    Deque<Integer> stack = new ArrayDeque<>(List.of(Automaton.START));
    seen.set(Automaton.START);
    while (!stack.isEmpty()) {
      int state = stack.element();
      List<State.Branch> branches = automaton.state(state).branches();
      if (branchesDone[state] == branches.size()) {
        order.add(stack.pop());
        continue;
      }
      int target = branches.get(branchesDone[state]++).target();
      if (!Automaton.isFinal(target) && !seen.get(target)) {
        seen.set(target);
        stack.push(target);
      }
    }
    return order;
  }

  /** Kosaraju's second pass finds the strongly connected components in topological order. */
  private void rank(List<Integer> postorder) {
    int[] finished = new int[ranks.length];
    BitSet unranked = new BitSet();
    for (int i = 0; i < postorder.size(); i++) {
      finished[postorder.get(i)] = i;
      unranked.set(postorder.get(i));
    }
    int next = 0;
    for (int i = postorder.size() - 1; i >= 0; i--) {
      if (!unranked.get(postorder.get(i))) {
        continue;
      }
      List<Integer> component = new ArrayList<>(List.of(i));
      unranked.clear(postorder.get(i));
      for (int done = 0; done < component.size(); done++) {
        for (int predecessor : predecessors.get(postorder.get(component.get(done)))) {
          if (unranked.get(predecessor)) {
            unranked.clear(predecessor);
            component.add(finished[predecessor]);
          }
        }
      }
      component.sort(Collections.reverseOrder());
      int first = next;
      for (int member : component) {
        loopRanks[postorder.get(member)] = first;
        ranks[postorder.get(member)] = next++;
      }
    }
  }

  private void propagate(List<Integer> postorder) {
    Set<Integer> pending = new LinkedHashSet<>(postorder);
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
      if (number != null && out.get(number)) {
        live.clear(number);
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
      if (variable.role() == Role.INPUT || variable.role() == automaton.side().store()) {
        numbers.putIfAbsent(variable, numbers.size());
        live.set(Objects.requireNonNull(numbers.get(variable)));
      }
    }
  }
}
