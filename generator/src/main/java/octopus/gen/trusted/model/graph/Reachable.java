package octopus.gen.trusted.model.graph;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;

/** Reachability in a graph that is given by a function. */
public final class Reachable {
  private Reachable() {}

  /** The roots and all that they lead to, the nearest first. */
  public static <T> Set<T> from(
      Collection<? extends T> roots, Function<T, ? extends Collection<? extends T>> successors) {
    Set<T> seen = new LinkedHashSet<>(roots);
    Deque<T> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      for (T next : successors.apply(pending.remove())) {
        if (seen.add(next)) {
          pending.add(next);
        }
      }
    }
    return seen;
  }
}
