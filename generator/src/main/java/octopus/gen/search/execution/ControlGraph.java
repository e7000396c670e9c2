package octopus.gen.search.execution;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import octopus.gen.search.product.Liveness;
import octopus.gen.search.product.Product;
import octopus.gen.search.product.Step;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.graph.Digraph;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * One side's automaton, with what execution needs to know of each state. Only live variables are
 * written.
 */
final class ControlGraph {
  private final Product product;
  private final Terms terms;
  private final Solver solver;
  private final Automaton automaton;
  private final Liveness liveness;
  private final BitSet loopHeads;

  /** For each state on a cycle, a number for its strongly connected component; otherwise 0. */
  private final int[] loops;

  private final int[] stepsToAccept;
  private final Map<Integer, Facts> facts = new HashMap<>();
  private final Map<Integer, Optional<CountingLoop>> countingLoops = new HashMap<>();

  private record Facts(boolean reads, boolean chooses, List<Variable> counters) {}

  ControlGraph(Product product, Solver solver, Side side) {
    this.product = product;
    this.terms = product.problem().terms();
    this.solver = solver;
    this.automaton = product.problem().side(side);
    this.liveness = product.liveness(side);
    Digraph graph = automaton.graph();
    loopHeads = graph.backTargets(graph.order());
    loops = new int[automaton.states().size()];
    for (List<Integer> component : graph.cyclicComponents()) {
      for (int state : component) {
        loops[state] = 1 + component.get(0);
      }
    }
    List<Integer> accepting = new ArrayList<>();
    for (int state = 0; state < loops.length; state++) {
      for (State.Branch branch : state(state).branches()) {
        if (branch.target() == Automaton.ACCEPT) {
          accepting.add(state);
        }
      }
    }
    stepsToAccept = graph.distancesTo(accepting);
  }

  Terms terms() {
    return terms;
  }

  State state(int index) {
    return automaton.state(index);
  }

  List<Step.Way> ways(int state) {
    return product.ways(state(state));
  }

  boolean mattersIn(int state, Variable variable) {
    return liveness.mattersIn(state, variable);
  }

  /** As {@link State#fire}; the bits may be null if the state does not {@link #reads read}. */
  Map<Variable, Term> fire(
      int state, Map<Variable, Term> store, @Nullable Term bits, List<? extends Term> chosen) {
    int needs = state(state).needs();
    Term ahead = bits == null && needs > 0 ? terms.window(needs) : bits;
    return state(state).fire(terms, store, ahead, chosen, it -> liveness.mattersAfter(state, it));
  }

  /** Whether the values of the bits that a state waits for can matter. */
  boolean reads(int state) {
    return facts(state).reads();
  }

  /** Whether what a state does follows from the store alone. */
  boolean isBlind(int state) {
    return !facts(state).reads() && !facts(state).chooses();
  }

  /** The variables that a state in a loop computes from their own values. */
  List<Variable> counters(int state) {
    return facts(state).counters();
  }

  boolean areInOneLoop(int state, int other) {
    return !Automaton.isFinal(other) && loops[state] != 0 && loops[state] == loops[other];
  }

  /** The fewest firings in which it may accept; a large number if it cannot. */
  int stepsToAccept(int state) {
    if (state == Automaton.ACCEPT) {
      return 0;
    }
    return state == Automaton.REJECT || stepsToAccept[state] < 0
        ? loops.length
        : 1 + stepsToAccept[state];
  }

  @Nullable CountingLoop countingLoopAt(int state) {
    if (Automaton.isFinal(state) || !loopHeads.get(state)) {
      return null;
    }
    return countingLoops
        .computeIfAbsent(state, head -> CountingLoop.at(this, solver, head))
        .orElse(null);
  }

  private Facts facts(int state) {
    Facts known = facts.get(state);
    if (known == null) {
      boolean reads = false;
      boolean chooses = false;
      List<Variable> counters = new ArrayList<>();
      for (State.Assignment write : state(state).assignments()) {
        Variable variable = write.variable();
        if (liveness.mattersAfter(state, variable)) {
          for (Variable read : terms.variables(write.value())) {
            reads |= read.role() == Role.WINDOW;
            chooses |= read.role() == Role.CHOSEN;
          }
          if (loops[state] != 0
              && !variable.equals(automaton.legend().offset())
              && steps(write.value(), variable)) {
            counters.add(variable);
          }
        }
      }
      known = new Facts(reads, chooses, counters);
      facts.put(state, known);
    }
    return known;
  }

  /** Whether a value may be computed from a number, and not merely be that number. */
  private boolean steps(Term value, Variable variable) {
    if (variable.width() <= 1
        || value.equals(variable)
        || !terms.variables(value).contains(variable)) {
      return false;
    }
    return !value.is(Operator.ITE)
        || steps(value.operand(1), variable)
        || steps(value.operand(2), variable);
  }
}
