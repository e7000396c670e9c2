package octopus.gen.trusted.model.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;

/** A directed graph on the numbers from 0. No walk recurses, so a long chain does no harm. */
public final class Digraph {
  private final int[][] successors;

  /** The graph with so many vertices, and the given successors of each. */
  public Digraph(int size, IntFunction<int[]> successorsOf) {
    successors = new int[size][];
    for (int vertex = 0; vertex < size; vertex++) {
      successors[vertex] = successorsOf.apply(vertex);
    }
  }

  /** Each vertex's place in an order. */
  public static int[] ranks(int[] order) {
    int[] ranks = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      ranks[order[i]] = i;
    }
    return ranks;
  }

  public boolean isAcyclic() {
    return backTargets(order()).isEmpty();
  }

  /** The vertices that an edge leads back to. Every cycle has one, whatever the order. */
  public BitSet backTargets(int[] order) {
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
  public int[] order() {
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

  /** The strongly connected components that hold a cycle, ordered as by {@link #components}. */
  public List<List<Integer>> cyclicComponents() {
    List<List<Integer>> cyclic = new ArrayList<>();
    for (List<Integer> component : components()) {
      boolean loops = component.size() > 1;
      for (int to : successors[component.get(0)]) {
        loops |= to == component.get(0);
      }
      if (loops) {
        cyclic.add(component);
      }
    }
    return cyclic;
  }

  /**
   * The strongly connected components in topological order, each in {@link #order}. This is
   * Kosaraju's algorithm (Sharir, 1981).
   */
  public List<List<Integer>> components() {
    int[] order = order();
    int[] ranks = ranks(order);
    List<List<Integer>> predecessors = predecessors();
    boolean[] seen = new boolean[successors.length];
    List<List<Integer>> components = new ArrayList<>();
    for (int root : order) {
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
      for (int i = 0; i < component.size(); i++) {
        component.set(i, ranks[component.get(i)]);
      }
      Collections.sort(component);
      for (int i = 0; i < component.size(); i++) {
        component.set(i, order[component.get(i)]);
      }
      components.add(component);
    }
    return components;
  }

  /** The fewest edges from each vertex to one of the goals, or -1 if there is no way. */
  public int[] distancesTo(List<Integer> goals) {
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

  /** For each vertex, where its edges come from. */
  public List<List<Integer>> predecessors() {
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
}
