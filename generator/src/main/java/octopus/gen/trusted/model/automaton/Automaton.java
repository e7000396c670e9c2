package octopus.gen.trusted.model.automaton;

import java.util.List;
import octopus.gen.trusted.model.graph.Digraph;
import octopus.gen.trusted.model.term.Variable;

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

  public String nameOf(int state) {
    return state == ACCEPT ? "accept" : state == REJECT ? "reject" : state(state).name();
  }
}
