package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.present.explain.Explanation.Route;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.present.packet.Outcome;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.source.SourceLines;
import octopus.gen.present.trace.Event;
import octopus.gen.present.trace.Event.Decision;
import octopus.gen.present.trace.Event.Read;
import octopus.gen.present.trace.Hop;
import octopus.gen.present.trace.Span;
import octopus.gen.present.trace.Trace;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.State;

/** Puts into words what a side does where the two part. */
final class Routes {
  private Routes() {}

  static Route of(Trace trace, List<Event> blamed, SourceLines lines) {
    List<Hop> hops = new ArrayList<>(trace.hops());
    List<Turn> turns = new ArrayList<>();
    for (Event event : blamed) {
      Hop hop = hops.get(event.hop());
      hops.set(event.hop(), new Hop(hop.state(), hop.position(), hop.offset(), true));
      turns.add(turn(trace, event));
    }
    List<Span> spans = trace.decoding().spans(trace.events());
    return route(trace.automaton(), trace.run(), hops, spans, turns, lines);
  }

  static Turn turn(Trace trace, Event event) {
    String state = trace.hops().get(event.hop()).state();
    return event instanceof Decision decision
        ? new Turn(state, event.position(), action(trace, decision), decision.facts())
        : new Turn(state, event.position(), action(trace, (Read) event), List.of());
  }

  /** The states and the end alone, which need no replay. */
  static Route bare(Automaton automaton, Run run, SourceLines lines) {
    List<Hop> hops = new ArrayList<>();
    for (Run.Firing firing : run.path()) {
      State.Origin origin = automaton.state(firing.state()).origin();
      String previous = hops.isEmpty() ? "" : hops.get(hops.size() - 1).state();
      if (!origin.state().isEmpty() && !origin.state().equals(previous)) {
        hops.add(new Hop(origin.state(), origin.position(), firing.cursor(), false));
      }
    }
    return route(automaton, run, hops, List.of(), List.of(), lines);
  }

  private static Route route(
      Automaton automaton,
      Run run,
      List<Hop> hops,
      List<Span> spans,
      List<Turn> turns,
      SourceLines lines) {
    String error = Outcome.error(automaton, run);
    int payload = Outcome.payload(automaton, run);
    return new Route(
        run.accepted(), run.truncated(), error, run.consumed(), payload, hops, spans, turns, lines);
  }

  private static String action(Trace trace, Decision decision) {
    List<Event> events = trace.events();
    for (Event next : events.subList(decision.index() + 1, events.size())) {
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
