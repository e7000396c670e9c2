package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.present.explain.Event.Decision;
import octopus.gen.present.explain.Event.Read;
import octopus.gen.present.explain.Explanation.Hop;
import octopus.gen.present.explain.Explanation.Trail;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.model.automaton.Run;

/** Puts into words what a side does where the two part. */
final class Turns {
  private Turns() {}

  static Trail trail(Trace trace, List<Event> blamed) {
    List<Hop> hops = new ArrayList<>(trace.hops());
    List<Turn> turns = new ArrayList<>();
    for (Event event : blamed) {
      Hop hop = hops.get(event.hop());
      hops.set(event.hop(), new Hop(hop.state(), hop.position(), hop.offset(), true));
      turns.add(
          event instanceof Decision decision
              ? new Turn(hop.state(), event.position(), action(trace, decision), decision.facts())
              : new Turn(hop.state(), event.position(), action(trace, (Read) event), List.of()));
    }
    Run run = trace.run();
    return new Trail(
        run.accepted(),
        run.truncated(),
        trace.error(),
        run.consumed(),
        hops,
        Decoding.spans(trace),
        turns);
  }

  private static String action(Trace trace, Decision decision) {
    List<Event> events = trace.events();
    for (Event next : events.subList(events.lastIndexOf(decision) + 1, events.size())) {
      if (next.hop() > decision.hop()) {
        return "goes to " + trace.hops().get(next.hop()).state();
      }
      if (next instanceof Read read) {
        return action(trace, read);
      }
      if (((Decision) next).isChoice() && !next.position().equals(decision.position())) {
        return "goes on";
      }
    }
    if (trace.run().truncated()) {
      return "runs out of packet";
    }
    return trace.ending();
  }

  private static String action(Trace trace, Read read) {
    String length = Printable.length(read.length());
    String from = " from " + Printable.offset(read.cursor());
    if (!read.complete()) {
      int left = trace.packet().length() - read.cursor();
      String has = left == 0 ? "the packet ends there" : "has only " + Printable.length(left);
      return "needs " + length + from + " for " + read.name() + ", and " + has;
    }
    if (read.header() != null) {
      return "reads " + length + from + " into " + read.name();
    }
    return (read.consumes() ? "skips " : "looks at ") + length + from;
  }
}
