package octopus.gen.present.trace;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import octopus.gen.present.trace.Event.Decision;
import octopus.gen.present.trace.Event.Read;
import org.jspecify.annotations.Nullable;

/** Finds the events of one run that go with a place in it. */
public final class EventLookup {
  private final Trace trace;
  private final List<Event> events;

  public EventLookup(Trace trace) {
    this.trace = trace;
    this.events = trace.events();
  }

  /** The read that found too few bits, the choice that led to the end, or the last transition. */
  public @Nullable Event end() {
    if (events.isEmpty()) {
      return null;
    }
    Event last = events.get(events.size() - 1);
    for (int i = events.size() - 1; i >= 0; i--) {
      Event event = events.get(i);
      if (event instanceof Read read && !read.complete()) {
        return read;
      }
      if (!trace.run().truncated()) {
        if (!(event instanceof Decision decision) || event.hop() < last.hop()) {
          break;
        }
        if (decision.isChoice()) {
          return decision;
        }
      }
    }
    return last;
  }

  /** What the run is doing when the other is at a cursor: a read that goes past it, or its end. */
  public List<Event> at(int cursor) {
    Read read = readPast(cursor);
    if (read != null) {
      return read.cursor() < cursor ? List.of(read) : withApproach(read);
    }
    Event end = end();
    return end == null ? List.of() : List.of(end);
  }

  public @Nullable Read readPast(int cursor) {
    for (Event event : events) {
      if (event instanceof Read read
          && (read.consumes() || !read.complete())
          && read.end() > cursor) {
        return read;
      }
    }
    return null;
  }

  /** A read, after the choice or else the transition that led to it since the last bit consumed. */
  public List<Event> withApproach(Read read) {
    Event transition = null;
    for (int i = read.index() - 1; i >= 0; i--) {
      Event event = events.get(i);
      if (event instanceof Decision decision && event.hop() < read.hop()) {
        if (decision.isChoice()) {
          return List.of(decision, read);
        }
        transition = transition == null ? decision : transition;
      } else if (event instanceof Read earlier && earlier.consumes()) {
        break;
      }
    }
    return transition == null ? List.of(read) : List.of(transition, read);
  }

  /** A decision, and the read or the end on another line that follows it with no further choice. */
  public List<Event> withSequel(Decision decision) {
    Event sequel = decision;
    for (Event event : events.subList(decision.index() + 1, events.size())) {
      sequel = event;
      if (!(event instanceof Decision next) || next.isChoice()) {
        break;
      }
    }
    boolean sameLine = sequel.position().line() == decision.position().line();
    return sameLine && sequel.hop() == decision.hop()
        ? List.of(decision)
        : List.of(decision, sequel);
  }

  /** What tells most of a visit to a P4 state: the first bits that it consumes, or its exit. */
  public @Nullable Event inVisit(int hop) {
    for (Event event : events) {
      if (event.hop() == hop
          && event instanceof Read read
          && (read.consumes() || !read.complete())) {
        return read;
      }
    }
    return exit(hop);
  }

  /**
   * The transition of the first state, from an event on and at a cursor, that does nothing else. A
   * state that a sub-parser returns to does not count.
   */
  public @Nullable Event idleVisit(int from, int cursor) {
    Set<Integer> busy = new HashSet<>();
    for (Write write : trace.store().history()) {
      if (write.name() != null) {
        busy.add(write.hop());
      }
    }
    for (Event event : events) {
      if (!(event instanceof Decision it) || it.isChoice()) {
        busy.add(event.hop());
      }
    }
    for (Event event : events.subList(from, events.size())) {
      Hop hop = trace.hops().get(event.hop());
      if (event.cursor() == cursor && !busy.contains(event.hop()) && trace.names().begins(hop)) {
        return event;
      }
    }
    return null;
  }

  /** The decision by which a visit to a P4 state is left: its last choice, or its transition. */
  public @Nullable Decision exit(int hop) {
    Decision exit = null;
    for (Event event : events) {
      if (event.hop() == hop) {
        if (!(event instanceof Decision decision)) {
          exit = null;
        } else if (exit == null || decision.isChoice() || !exit.isChoice()) {
          exit = decision;
        }
      }
    }
    return exit;
  }
}
