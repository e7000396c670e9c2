package octopus.gen.present.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import octopus.gen.present.explain.Explanation.Route;
import octopus.gen.present.trace.Hop;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** The two paths of a difference as the rows of a table, lined up by the cursor. */
public final class PathTable {
  /** The longest cycle of states that is folded, and how often it must come round. */
  private static final int PERIOD = 8;

  private static final int REPEATS = 4;

  /**
   * A visit to a state, or with no position a remark: a loop that was folded, or the end.
   *
   * @param parts whether the two sides part here
   */
  public record Cell(String text, @Nullable Position position, int offset, boolean parts) {}

  /** What the two sides do at one cursor; at least one does something. */
  public record Row(int offset, @Nullable Cell left, @Nullable Cell right) {}

  private PathTable() {}

  public static List<Row> of(Explanation explanation) {
    Deque<Cell> left = cells(explanation.left());
    Deque<Cell> right = cells(explanation.right());
    List<Row> rows = new ArrayList<>();
    while (!left.isEmpty() || !right.isEmpty()) {
      int offset = Math.min(next(left), next(right));
      rows.add(
          new Row(
              offset,
              next(left) == offset ? left.remove() : null,
              next(right) == offset ? right.remove() : null));
    }
    return rows;
  }

  private static int next(Deque<Cell> cells) {
    return cells.isEmpty() ? Integer.MAX_VALUE : cells.element().offset();
  }

  private static Deque<Cell> cells(Route route) {
    List<Hop> hops = route.hops();
    Deque<Cell> cells = new ArrayDeque<>();
    for (int i = 0; i < hops.size(); ) {
      int period = 1;
      while (period <= PERIOD && repeats(hops, i, period) < REPEATS) {
        period++;
      }
      int shown = period > PERIOD ? 1 : period;
      for (Hop hop : hops.subList(i, i + shown)) {
        cells.add(new Cell(hop.state(), hop.position(), hop.offset(), hop.parts()));
      }
      int times = period > PERIOD ? 1 : repeats(hops, i, period);
      if (times > 1) {
        String what = period == 1 ? "that state" : "those " + period + " states";
        String remark = "(" + what + " " + (times - 1) + " more times)";
        cells.add(new Cell(remark, null, hops.get(i + shown).offset(), false));
      }
      i += shown * times;
    }
    boolean plain = route.error().equals("NoError");
    String end = route.accepted() ? "accept" : plain ? "reject" : "reject: " + route.error();
    cells.add(new Cell(end, null, route.consumed(), false));
    return cells;
  }

  /** How often some visits come round in a row. The place where the sides part ends a run. */
  private static int repeats(List<Hop> hops, int from, int period) {
    int end = from + period;
    while (end < hops.size()
        && !hops.get(end).parts()
        && hops.get(end).state().equals(hops.get(end - period).state())) {
      end++;
    }
    return (end - from) / period;
  }
}
