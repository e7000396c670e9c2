package octopus.gen.search.solver;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Reduced ordered binary decision diagrams (Bryant, 1986). A diagram is the number of its root, and
 * two that have one meaning have one number, so only {@link #FALSE} is unsatisfiable.
 */
final class Diagrams {
  static final int FALSE = 0;
  static final int TRUE = 1;

  /** A node is its level, its low child and its high child. The leaves lie below every level. */
  private int[] nodes = new int[3 * 64];

  private int size = 2;

  /** The nodes by their hashes, in open addressing. */
  private int[] unique = new int[128];

  /** Three operands and their result, by their hash. A newer entry overwrites an older. */
  private int[] results = new int[4 * 128];

  private final long budget;
  private long steps;

  /** An operation throws {@link TooHard} once all have taken {@code budget} steps together. */
  Diagrams(long budget) {
    this.budget = budget;
    nodes[3 * FALSE] = Integer.MAX_VALUE;
    nodes[3 * TRUE] = Integer.MAX_VALUE;
  }

  long steps() {
    return steps;
  }

  /** The bit that is tested at a level. Level 0 is tested first. */
  int bit(int level) {
    return node(level, FALSE, TRUE);
  }

  int not(int f) {
    return ite(f, FALSE, TRUE);
  }

  int and(int f, int g) {
    return ite(Math.min(f, g), Math.max(f, g), FALSE);
  }

  int or(int f, int g) {
    return ite(Math.min(f, g), TRUE, Math.max(f, g));
  }

  int xor(int f, int g) {
    int older = Math.min(f, g);
    int newer = Math.max(f, g);
    return older == FALSE ? newer : ite(newer, not(older), older);
  }

  int ite(int condition, int then, int otherwise) {
    int g = then == condition ? TRUE : then;
    int h = otherwise == condition ? FALSE : otherwise;
    if (condition <= TRUE || g == h) {
      return condition == TRUE ? g : h;
    }
    if (g == TRUE && h == FALSE) {
      return condition;
    }
    int hash = hash(condition, g, h);
    int slot = 4 * (hash & (unique.length - 1));
    if (results[slot] == condition && results[slot + 1] == g && results[slot + 2] == h) {
      return results[slot + 3];
    }
    if (++steps > budget) {
      throw new TooHard();
    }
    int level = Math.min(nodes[3 * condition], Math.min(nodes[3 * g], nodes[3 * h]));
    int low = ite(child(condition, level, 1), child(g, level, 1), child(h, level, 1));
    int high = ite(child(condition, level, 2), child(g, level, 2), child(h, level, 2));
    int result = node(level, low, high);
    slot = 4 * (hash & (unique.length - 1));
    results[slot] = condition;
    results[slot + 1] = g;
    results[slot + 2] = h;
    results[slot + 3] = result;
    return result;
  }

  /**
   * The levels that are set in the least assignment which satisfies a diagram that is not false.
   */
  BitSet least(int f) {
    BitSet set = new BitSet();
    for (int at = f; at != TRUE; ) {
      boolean high = nodes[3 * at + 1] == FALSE;
      set.set(nodes[3 * at], high);
      at = nodes[3 * at + (high ? 2 : 1)];
    }
    return set;
  }

  private int child(int f, int level, int which) {
    return nodes[3 * f] == level ? nodes[3 * f + which] : f;
  }

  private int node(int level, int low, int high) {
    if (low == high) {
      return low;
    }
    int slot = slotOf(level, low, high);
    if (unique[slot] != 0) {
      return unique[slot];
    }
    int made = size++;
    nodes[3 * made] = level;
    nodes[3 * made + 1] = low;
    nodes[3 * made + 2] = high;
    unique[slot] = made;
    if (2 * size == unique.length) {
      grow();
    }
    return made;
  }

  private int slotOf(int level, int low, int high) {
    int slot = hash(level, low, high) & (unique.length - 1);
    for (int at = 3 * unique[slot];
        at != 0 && (nodes[at] != level || nodes[at + 1] != low || nodes[at + 2] != high);
        at = 3 * unique[slot]) {
      slot = (slot + 1) & (unique.length - 1);
    }
    return slot;
  }

  private void grow() {
    nodes = Arrays.copyOf(nodes, 4 * nodes.length);
    unique = new int[4 * unique.length];
    results = new int[4 * unique.length];
    for (int f = 2; f < size; f++) {
      unique[slotOf(nodes[3 * f], nodes[3 * f + 1], nodes[3 * f + 2])] = f;
    }
  }

  private static int hash(int a, int b, int c) {
    int hash = ((a * 0x9E3779B1 + b) * 0x85EBCA6B + c) * 0xC2B2AE35;
    return hash ^ (hash >>> 15);
  }
}
