package octopus.gen.present.explain;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.present.trace.Event;
import octopus.gen.present.trace.Event.Decision;
import octopus.gen.present.trace.Event.Read;
import octopus.gen.present.trace.Hop;
import octopus.gen.present.trace.Trace;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Term;

/**
 * Finds how long two runs keep in step. The parsers may be cut into states differently, so the runs
 * are lined up by the packet: they are in step where both enter a state of one name, read one
 * header, or make one test, at the same cursor.
 */
final class CommonPrefix {
  /** For each side, the first event after the last point at which they are in step. */
  private int leftFrom;

  private int rightFrom;

  CommonPrefix(Trace left, Trace right, Mismatches.Horizon horizon) {
    int shifted = firstShifted(left, right);
    Map<String, Integer> points = new HashMap<>();
    for (Event event : right.events()) {
      for (int kind = 0; kind < 2 && horizon.admits(Side.RIGHT, event); kind++) {
        points.put(point(right, event, kind), event.index());
      }
    }
    points.remove("");
    for (Event event : left.events()) {
      for (int kind = 0; kind < 2 && horizon.admits(Side.LEFT, event); kind++) {
        Integer theirs = points.get(point(left, event, kind));
        // A test stays a candidate, since the sides may go different ways after it.
        int past = kind == 1 && event instanceof Read ? 1 : 0;
        if (theirs != null && theirs + past >= rightFrom && event.cursor() <= shifted) {
          leftFrom = event.index() + past;
          rightFrom = theirs + past;
        }
      }
    }
  }

  /** The first event of a side that may be to blame. */
  int from(Side side) {
    return side == Side.LEFT ? leftFrom : rightFrom;
  }

  /**
   * The first cursor at which one side reads a header that the other reads from other bits. That
   * the two meet again after it is chance.
   */
  private static int firstShifted(Trace left, Trace right) {
    Map<String, Deque<Read>> theirs = new HashMap<>();
    for (Event event : right.events()) {
      if (event instanceof Read read && read.header() != null) {
        theirs.computeIfAbsent(read.name(), it -> new ArrayDeque<>()).add(read);
      }
    }
    int first = Integer.MAX_VALUE;
    for (Event event : left.events()) {
      if (event instanceof Read read && theirs.containsKey(read.name())) {
        Read other = theirs.get(read.name()).poll();
        if (other != null && other.cursor() != read.cursor()) {
          first = Math.min(first, Math.min(read.cursor(), other.cursor()));
        }
      }
    }
    return first;
  }

  /** How often a state was entered before at the same cursor, as it is around a sub-parser. */
  private static int returns(Trace trace, Event event) {
    List<Hop> hops = trace.hops();
    Hop hop = hops.get(event.hop());
    int count = 0;
    for (int i = event.hop() - 1; i >= 0 && hops.get(i).offset() == hop.offset(); i--) {
      count += hops.get(i).state().equals(hop.state()) ? 1 : 0;
    }
    return count;
  }

  /**
   * What the other side must have too, to be in step at an event; empty if it marks no such point.
   *
   * @param kind 0 for the beginning of a visit, 1 for the event itself
   */
  private static String point(Trace trace, Event event, int kind) {
    if (kind == 0) {
      Hop hop = trace.hops().get(event.hop());
      boolean begins =
          event.index() == 0 || trace.events().get(event.index() - 1).hop() < event.hop();
      return begins
          ? "enters " + hop.state() + " at " + hop.offset() + " " + returns(trace, event)
          : "";
    }
    if (event instanceof Read read) {
      return read.complete() && read.header() != null
          ? "reads " + read.name() + " of " + read.length() + " at " + read.cursor()
          : "";
    }
    Term condition = ((Decision) event).condition();
    return condition.isTrue() ? "" : "tests " + condition.id() + " at " + event.cursor();
  }
}
