package octopus.gen.search.proof;

import java.util.BitSet;
import java.util.PriorityQueue;
import java.util.Queue;
import octopus.gen.search.product.Product;
import octopus.gen.trusted.model.automaton.Template;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that wait to be expanded, in an order in which all ways into a node have usually
 * arrived before its turn: along the branches, and round each loop one whole lap at a time.
 */
final class WorkList {
  private record Turn(Node node, int loopRank, int lap, int rank) implements Comparable<Turn> {
    @Override
    public int compareTo(Turn other) {
      int order = Integer.compare(loopRank, other.loopRank);
      order = order != 0 ? order : Integer.compare(lap, other.lap);
      order = order != 0 ? order : Integer.compare(rank, other.rank);
      return order != 0 ? order : Integer.compare(node.number(), other.node.number());
    }
  }

  private final Product product;
  private final Queue<Turn> turns = new PriorityQueue<>();
  private final BitSet waiting = new BitSet();
  private @Nullable Turn current;

  WorkList(Product product) {
    this.product = product;
  }

  /** Adds a successor of the node whose turn it is, unless it waits already. */
  void add(Node node) {
    if (waiting.get(node.number())) {
      return;
    }
    waiting.set(node.number());
    int loopRank = product.loopRank(node.template);
    int rank = product.rank(node.template);
    int lap = 0;
    if (current != null && current.loopRank() == loopRank) {
      lap = current.lap() + product.backEdges(current.node().template, node.template);
    }
    turns.add(new Turn(node, loopRank, lap, rank));
  }

  @Nullable Template upcoming() {
    return turns.isEmpty() ? null : turns.element().node().template;
  }

  @Nullable Node next() {
    current = turns.poll();
    if (current == null) {
      return null;
    }
    waiting.clear(current.node().number());
    return current.node();
  }
}
