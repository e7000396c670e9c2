package octopus.gen.search.proof;

import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import octopus.gen.search.domain.AbstractState;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.model.term.Term;

/** A TGF under construction. Its knowledge only gets weaker, and its edges are only added to. */
public final class Node {
  /**
   * A step that may goal from one node into another.
   *
   * @param guard its condition on the new stores
   */
  public record Edge(Node source, Term guard, Node target) {}

  public final Template template;
  private final Map<Long, Edge> incoming = new LinkedHashMap<>(2);
  private final int number;

  public AbstractState state;

  /** The parts of the {@link Frame} that are not known to hold. */
  public BitSet open = new BitSet();

  /** The fewest bits, and the fewest steps, in which it has been reached. */
  public int distance = Integer.MAX_VALUE;

  public int depth = Integer.MAX_VALUE;
  public int expansions;
  public boolean joined;

  public Node(int number, Template template, AbstractState state) {
    this.number = number;
    this.template = template;
    this.state = state;
  }

  /** The ways in, the earliest first. */
  public Collection<Edge> incoming() {
    return incoming.values();
  }

  /** Notes a way in, unless it is known already. */
  public Edge edgeFrom(Node source, Term guard) {
    long key = key(source, guard);
    incoming.putIfAbsent(key, new Edge(source, guard, this));
    return Objects.requireNonNull(incoming.get(key));
  }

  boolean isReachedOnlyBy(Node source, Term guard) {
    return incoming.size() == 1 && incoming.containsKey(key(source, guard));
  }

  private static long key(Node source, Term guard) {
    return (long) guard.id() << Integer.SIZE | source.number;
  }

  public boolean isRoot() {
    return number == 0;
  }

  public int number() {
    return number;
  }
}
