package octopus.gen.search;

import java.util.LinkedHashMap;
import java.util.Map;
import octopus.gen.automaton.Template;
import octopus.gen.term.Term;

/** A TGF under construction. Its knowledge only gets weaker, and its edges are only added to. */
final class Node implements Comparable<Node> {
  /**
   * A step that may lead from one node into another.
   *
   * @param guard its condition on the new stores
   */
  record Edge(Node source, Term guard, Node target) {}

  final Template template;
  final Map<Node, Edge> incoming = new LinkedHashMap<>(2);
  private final int number;
  private final int rank;

  Knowledge knowledge;

  /** The fewest bits, and the fewest steps, in which it has been reached. */
  int distance = Integer.MAX_VALUE;

  int depth = Integer.MAX_VALUE;
  int expansions;
  boolean joined;
  boolean queued;

  Node(int number, int rank, Template template, Knowledge knowledge) {
    this.number = number;
    this.rank = rank;
    this.template = template;
    this.knowledge = knowledge;
  }

  boolean isRoot() {
    return number == 0;
  }

  int number() {
    return number;
  }

  /** By rank, so that all ways into a node have usually arrived before it is expanded. */
  @Override
  public int compareTo(Node other) {
    return rank != other.rank
        ? Integer.compare(rank, other.rank)
        : Integer.compare(number, other.number);
  }
}
