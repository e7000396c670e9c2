package octopus.gen.trusted.translate.loops;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import org.jspecify.annotations.Nullable;

/** Some of an automaton's branches, as a graph on the numbers of its states. */
final class Graph {
  private static final int[] NONE = {};

  private final int[][] successors;

  private Graph(int size) {
    successors = new int[size][];
    Arrays.fill(successors, NONE);
  }

  static Graph whole(Automaton automaton) {
    Graph graph = new Graph(automaton.states().size());
    for (int i = 0; i < graph.successors.length; i++) {
      graph.successors[i] = targets(automaton.state(i), null);
    }
    return graph;
  }

  /** The branches of the states that consume nothing. */
  static Graph idle(Automaton automaton) {
    Graph graph = new Graph(automaton.states().size());
    for (int i = 0; i < graph.successors.length; i++) {
      if (automaton.state(i).consumes() == 0) {
        graph.successors[i] = targets(automaton.state(i), null);
      }
    }
    return graph;
  }

  /** The given branches of the given states. */
  static Graph of(Automaton automaton, Map<Integer, BitSet> branches) {
    Graph graph = new Graph(automaton.states().size());
    branches.forEach((i, kept) -> graph.successors[i] = targets(automaton.state(i), kept));
    return graph;
  }

  /** Each state's place in an order. */
  static int[] ranks(int[] order) {
    int[] ranks = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      ranks[order[i]] = i;
    }
    return ranks;
  }

  boolean isAcyclic() {
    return backTargets(order()).isEmpty();
  }

  /** The states that an edge leads back to. Every cycle has one, whatever the order. */
  BitSet backTargets(int[] order) {
    int[] ranks = ranks(order);
    BitSet targets = new BitSet();
    for (int from = 0; from < successors.length; from++) {
      for (int to : successors[from]) {
        if (ranks[to] <= ranks[from]) {
          targets.set(to);
        }
      }
    }
    return targets;
  }

  /** Reverse postorder, in which only an edge that closes a cycle leads back. */
  int[] order() {
    int size = successors.length;
    int[] order = new int[size];
    int[] followed = new int[size];
    int[] stack = new int[size];
    boolean[] seen = new boolean[size];
    int unplaced = size;
    for (int root = 0; root < size; root++) {
      int top = seen[root] ? -1 : 0;
      seen[root] = true;
      stack[0] = root;
      while (top >= 0) {
        int at = stack[top];
        if (followed[at] == successors[at].length) {
          order[--unplaced] = stack[top--];
        } else {
          int next = successors[at][followed[at]++];
          if (!seen[next]) {
            seen[next] = true;
            stack[++top] = next;
          }
        }
      }
    }
    return order;
  }

  /** The strongly connected components that hold a cycle, by Kosaraju's algorithm. */
  List<List<Integer>> cyclicComponents() {
    List<List<Integer>> predecessors = predecessors();
    boolean[] seen = new boolean[successors.length];
    List<List<Integer>> components = new ArrayList<>();
    for (int root : order()) {
      if (seen[root]) {
        continue;
      }
      seen[root] = true;
      List<Integer> component = new ArrayList<>(List.of(root));
      for (int i = 0; i < component.size(); i++) {
        for (int before : predecessors.get(component.get(i))) {
          if (!seen[before]) {
            seen[before] = true;
            component.add(before);
          }
        }
      }
      if (component.size() > 1 || predecessors.get(root).contains(root)) {
        components.add(component);
      }
    }
    return components;
  }

  /** The fewest edges from each state to one of the goals, or -1 if there is no way. */
  int[] distancesTo(List<Integer> goals) {
    List<List<Integer>> predecessors = predecessors();
    int[] distances = new int[successors.length];
    Arrays.fill(distances, -1);
    goals.forEach(goal -> distances[goal] = 0);
    Deque<Integer> pending = new ArrayDeque<>(goals);
    while (!pending.isEmpty()) {
      int at = pending.remove();
      for (int before : predecessors.get(at)) {
        if (distances[before] < 0) {
          distances[before] = distances[at] + 1;
          pending.add(before);
        }
      }
    }
    return distances;
  }

  private List<List<Integer>> predecessors() {
    List<List<Integer>> predecessors = new ArrayList<>();
    for (int i = 0; i < successors.length; i++) {
      predecessors.add(new ArrayList<>());
    }
    for (int from = 0; from < successors.length; from++) {
      for (int to : successors[from]) {
        predecessors.get(to).add(from);
      }
    }
    return predecessors;
  }

  private static int[] targets(State state, @Nullable BitSet kept) {
    int[] targets = new int[state.branches().size()];
    int count = 0;
    for (int i = 0; i < targets.length; i++) {
      int target = state.branches().get(i).target();
      if (!Automaton.isFinal(target) && (kept == null || kept.get(i))) {
        targets[count++] = target;
      }
    }
    return Arrays.copyOf(targets, count);
  }
}
