package octopus.gen.present.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import octopus.gen.present.explain.Explanation.Route;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.trace.Hop;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.graph.Digraph;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** An automaton by its P4 states, with the paths of the differences marked on it. */
final class ParseGraph {
  /** In a larger graph, edges to accept and reject, and labels, would hide the rest. */
  private static final int DETAILED = 20;

  /** More states than this could not be read. */
  private static final int LARGEST = 250;

  /**
   * A layout places a piece of each edge in each layer that the edge passes, and takes time that
   * grows faster than their number. So many take well under a second.
   */
  private static final int PIECES = 600;

  private static final String ACCEPT = "accept";
  private static final String REJECT = "reject";

  /** A P4 state. The sets hold the numbers of the differences that pass it, and that part in it. */
  record Node(String name, @Nullable Position position, BitSet on, BitSet parts) {}

  /** The transitions from one P4 state to another, with the select values that take them. */
  record Edge(String from, String to, Set<String> cases, BitSet on) {}

  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Map<List<String>, Edge> edges = new LinkedHashMap<>();
  private final Set<String> accepting = new HashSet<>();
  private final int states;
  private final int transitions;

  ParseGraph(Automaton automaton, List<Route> routes) {
    for (State state : automaton.states()) {
      if (!state.origin().state().isEmpty()) {
        node(state.origin().state(), state.origin().position());
      }
    }
    states = nodes.size();
    for (State state : automaton.states()) {
      if (!state.origin().state().isEmpty()) {
        state.branches().forEach(branch -> add(automaton, state, branch));
      }
    }
    for (int i = 0; i < routes.size(); i++) {
      mark(routes.get(i), i);
    }
    if (states > DETAILED) {
      edges.values().removeIf(edge -> isFinal(edge.to) && edge.on.isEmpty());
      edges.values().stream().filter(edge -> edge.on.isEmpty()).forEach(edge -> edge.cases.clear());
    }
    transitions = edges.size();
    keepNearest();
    edges.values().stream().filter(edge -> isFinal(edge.to)).forEach(edge -> node(edge.to, null));
  }

  Collection<Node> nodes() {
    return nodes.values();
  }

  Collection<Edge> edges() {
    return edges.values();
  }

  /** The style of a node: its name if it is final, or that it has an edge to accept, undrawn. */
  String kind(Node node) {
    if (isFinal(node.name)) {
      return node.name;
    }
    return states > DETAILED && accepting.contains(node.name) ? "accepting" : "";
  }

  String caption() {
    long drawn = nodes.keySet().stream().filter(name -> !isFinal(name)).count();
    return Printable.count(states, "state")
        + (drawn < states ? ", " + drawn + " drawn" : "")
        + (edges.size() < transitions
            ? "; " + edges.size() + " of " + transitions + " transitions drawn"
            : "")
        + (states > DETAILED ? "; one with a dot may accept" : "");
  }

  private static boolean isFinal(String name) {
    return name.equals(ACCEPT) || name.equals(REJECT);
  }

  private Node node(String name, @Nullable Position position) {
    return nodes.computeIfAbsent(
        name, unused -> new Node(name, position, new BitSet(), new BitSet()));
  }

  private Edge edge(String from, String to) {
    return edges.computeIfAbsent(
        List.of(from, to), unused -> new Edge(from, to, new LinkedHashSet<>(), new BitSet()));
  }

  private void add(Automaton automaton, State state, State.Branch branch) {
    String from = state.origin().state();
    int target = branch.target();
    String to =
        Automaton.isFinal(target)
            ? automaton.nameOf(target)
            : automaton.state(target).origin().state();
    if (to.equals(from)) {
      Position first = node(from, null).position;
      if (!automaton.state(target).origin().position().equals(first)
          || branch.position().equals(first)) {
        return;
      }
    }
    if (target == Automaton.ACCEPT) {
      accepting.add(from);
    }
    Edge edge = edge(from, to);
    if (state.branches().size() > 1) {
      edge.cases.add(label(branch.guard()));
    }
  }

  /** The value of a simple case; a mask, a range or a tuple gets a mark that there is more. */
  private static String label(Term guard) {
    if (guard.is(Operator.EQUAL)) {
      for (int i = 0; i < 2; i++) {
        if (guard.operand(i) instanceof Constant value
            && guard.operand(1 - i) instanceof Variable) {
          return Printable.value(value.value(), value.width());
        }
      }
    }
    return guard.isTrue() ? "default" : "…";
  }

  private void mark(Route route, int number) {
    String previous = null;
    List<Hop> hops = route.hops();
    for (int i = 0; i <= hops.size(); i++) {
      Hop hop = i < hops.size() ? hops.get(i) : null;
      Node node =
          hop == null
              ? node(route.accepted() ? ACCEPT : REJECT, null)
              : node(hop.state(), hop.position());
      node.on.set(number);
      if (hop != null && hop.parts()) {
        node.parts.set(number);
      }
      if (previous != null) {
        Edge edge = edge(previous, node.name);
        edge.on.set(number);
        if (hop == null && route.truncated()) {
          edge.cases.add("too short");
        }
      }
      previous = node.name;
    }
  }

  /** Of a graph too large to lay out, keeps the paths and what is nearest to where they part. */
  private void keepNearest() {
    List<Edge> all = nearestFirst();
    int fitting = 0;
    int tooMany = all.size() + 1;
    for (int count = all.size(); count > fitting; count = (fitting + tooMany) / 2) {
      if (fits(all.subList(0, count))) {
        fitting = count;
      } else {
        tooMany = count;
      }
    }
    List<Edge> drawn = all.subList(0, fitting);
    if (drawn.size() < edges.size()) {
      Set<List<String>> kept = new HashSet<>();
      drawn.forEach(edge -> kept.add(List.of(edge.from, edge.to)));
      edges.keySet().retainAll(kept);
      nodes.keySet().retainAll(ends(drawn));
    }
  }

  private boolean fits(List<Edge> drawn) {
    List<String> names = List.copyOf(ends(drawn));
    // A label takes a layer of its own.
    return names.stream().filter(name -> !isFinal(name)).count() <= LARGEST
        && layersPassed(names, drawn) * (states > DETAILED ? 1 : 2) <= PIECES;
  }

  /** How many layers the edges pass in all, with each state as high as it can be. */
  private static int layersPassed(List<String> names, List<Edge> drawn) {
    Map<String, Integer> numbers = new HashMap<>();
    names.forEach(name -> numbers.put(name, numbers.size()));
    ToIntFunction<String> number = name -> requireNonNull(numbers.get(name));
    Map<String, List<Edge>> leaving = leaving(drawn);
    Digraph graph =
        new Digraph(
            names.size(),
            i ->
                leaving.getOrDefault(names.get(i), List.of()).stream()
                    .map(Edge::to)
                    .mapToInt(number)
                    .toArray());
    int[] ranks = Digraph.ranks(graph.order());
    // An edge that closes a cycle is laid out the other way round.
    List<int[]> downwards = new ArrayList<>();
    for (Edge edge : drawn) {
      int from = ranks[number.applyAsInt(edge.from)];
      int to = ranks[number.applyAsInt(edge.to)];
      if (from != to) {
        downwards.add(new int[] {Math.min(from, to), Math.max(from, to)});
      }
    }
    downwards.sort(Comparator.comparingInt(edge -> edge[0]));
    int[] layers = new int[names.size()];
    downwards.forEach(edge -> layers[edge[1]] = Math.max(layers[edge[1]], layers[edge[0]] + 1));
    return downwards.stream().mapToInt(edge -> layers[edge[1]] - layers[edge[0]]).sum();
  }

  private static Map<String, List<Edge>> leaving(Collection<Edge> edges) {
    return edges.stream().collect(Collectors.groupingBy(Edge::from));
  }

  /** The edges of the paths, then one into each other state, then the rest. */
  private List<Edge> nearestFirst() {
    Map<String, List<Edge>> leaving = leaving(edges.values());
    Deque<String> first = new ArrayDeque<>();
    for (Node node : nodes.values()) {
      if (!node.parts.isEmpty()) {
        first.addFirst(node.name);
      } else if (!node.on.isEmpty() || first.isEmpty()) {
        first.add(node.name);
      }
    }
    List<Edge> marked = new ArrayList<>();
    List<Edge> entering = new ArrayList<>();
    List<Edge> others = new ArrayList<>();
    Set<String> reached = new HashSet<>(first);
    for (String name :
        Reachable.from(
            first, it -> leaving.getOrDefault(it, List.of()).stream().map(Edge::to).toList())) {
      for (Edge edge : leaving.getOrDefault(name, List.of())) {
        (!edge.on.isEmpty() ? marked : reached.add(edge.to) ? entering : others).add(edge);
      }
    }
    return Stream.of(marked, entering, others).flatMap(List::stream).toList();
  }

  private static Set<String> ends(List<Edge> edges) {
    Set<String> names = new LinkedHashSet<>();
    edges.forEach(edge -> names.addAll(List.of(edge.from, edge.to)));
    return names;
  }
}
