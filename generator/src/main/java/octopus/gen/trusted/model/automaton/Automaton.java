package octopus.gen.trusted.model.automaton;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import octopus.gen.trusted.model.graph.Digraph;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;

/**
 * A parser. States are numbered by their place in the list, and the first is the start. Before it
 * is run or searched, every cycle of branches must have a state that consumes a bit.
 *
 * @param store the variables, with distinct names and the role of {@code side}
 */
public record Automaton(
    Side side, String parser, List<Variable> store, List<State> states, Legend legend) {
  public static final int START = 0;
  public static final int ACCEPT = -1;
  public static final int REJECT = -2;

  public static boolean isFinal(int state) {
    return state < 0;
  }

  /** An automaton that rejects every packet at once. */
  public static Automaton nothing(Side side) {
    State.Origin origin = new State.Origin("", Position.of(side.toString()), "");
    State only = new State("no parser", origin, 0, 0, List.of(), List.of(), List.of());
    return new Automaton(side, "", List.of(), List.of(only), Legend.NONE);
  }

  /** The same store, with other states. */
  public Automaton with(List<State> newStates) {
    return new Automaton(side, parser, store, List.copyOf(newStates), legend);
  }

  public State state(int index) {
    return states.get(index);
  }

  /** The branches between states, as a graph on their numbers. */
  public Digraph graph() {
    return new Digraph(states.size(), index -> state(index).successors());
  }

  /** The branches of the states that consume nothing. */
  public Digraph idleGraph() {
    return new Digraph(
        states.size(),
        index -> state(index).consumes() == 0 ? state(index).successors() : new int[0]);
  }

  /**
   * A flag that is in the store only if a loop was unrolled. A run that ends with it up shows that
   * the unrolling was wrong, and says nothing of the parser.
   */
  public Variable misadvised(Terms terms) {
    return terms.variable(side.store(), "$misadvised", Term.BOOLEAN);
  }

  /**
   * Whether a run is one of the parser's only if the unrolling was right: it has had the flag up.
   */
  public boolean restsOnAdvice(Terms terms, Run run) {
    Variable flag = misadvised(terms);
    return run.path().stream().anyMatch(it -> BigInteger.ONE.equals(it.written().get(flag)));
  }

  /** The variables that some states assign, or any that can follow them. */
  public Set<Variable> writtenFrom(int... first) {
    Set<Variable> written = new HashSet<>();
    for (int index :
        Reachable.from(
            IntStream.of(first).boxed().toList(),
            it -> IntStream.of(state(it).successors()).boxed().toList())) {
      state(index).assignments().forEach(assignment -> written.add(assignment.variable()));
    }
    return written;
  }

  public String nameOf(int state) {
    return state == ACCEPT ? "accept" : state == REJECT ? "reject" : state(state).name();
  }
}
