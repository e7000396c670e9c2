package octopus.gen.search.changes;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.claim.Observers;
import octopus.gen.trusted.translate.claim.RunEvent;
import org.jspecify.annotations.Nullable;

/** What both parsers did with one packet. */
final class Trial {
  /** When something happened: after how many bits, and at which firing of its side. */
  record Time(int cursor, int firing) {}

  /** The last write to a variable. */
  record Write(State state, Time time, Term value) {
    /** The bit of the packet at which the value begins; negative if it is not simply read. */
    int origin() {
      Slice slice = Slice.of(value);
      return (slice.base() instanceof Variable read && read.role() == Role.WINDOW)
          ? time.cursor() + slice.base().width() - slice.end()
          : -1;
    }
  }

  final Evidence.Counterexample runs;
  final BitSet differing;

  /** The states, cases and rejects of both sides, each with its first time. */
  final Map<RunEvent, Time> events = new LinkedHashMap<>();

  private final Things things;
  private final Problem problem;
  private final Map<Side, Map<Term, Write>> writes = new EnumMap<>(Side.class);

  Trial(Things things, Evidence.Counterexample runs) {
    this.things = things;
    this.problem = things.problem();
    this.runs = runs;
    this.differing = things.differing(runs.left(), runs.right());
    for (Side side : Side.values()) {
      noteEvents(side, problem.side(side), runs.run(side));
    }
  }

  /** Runs both sides, with the choices of an earlier pair of runs if there is one. */
  static Trial of(
      Things things,
      Packet packet,
      Map<Variable, BigInteger> initial,
      Evidence.@Nullable Counterexample like) {
    Problem problem = things.problem();
    Run left = Run.of(problem.terms(), problem.left(), packet, initial, choices(like, Side.LEFT));
    Run right =
        Run.of(problem.terms(), problem.right(), packet, initial, choices(like, Side.RIGHT));
    return new Trial(things, new Evidence.Counterexample(packet, initial, left, right, List.of()));
  }

  /**
   * Rules add states that only take notes, so one run's firings are not another's. Each firing is
   * therefore offered all the choices, each with the last value that it had.
   */
  private static List<Map<Variable, BigInteger>> choices(
      Evidence.@Nullable Counterexample like, Side side) {
    Map<Variable, BigInteger> all = new HashMap<>();
    if (like != null) {
      like.run(side).choices().forEach(all::putAll);
    }
    return Collections.nCopies(Integer.MAX_VALUE, all);
  }

  /** The same packet and values, for other automata of the same parsers. */
  static Trial of(Things things, Evidence.Counterexample like) {
    return of(things, like.packet(), like.initial(), like);
  }

  private void noteEvents(Side side, Automaton automaton, Run run) {
    String last = "";
    for (int i = 0; i < run.path().size(); i++) {
      Run.Firing firing = run.path().get(i);
      State state = automaton.state(firing.state());
      last = state.origin().state();
      note(side, RunEvent.Kind.VISITED, last, "", new Time(firing.cursor(), i));
      String keyset = firing.branch() < 0 ? "" : state.branches().get(firing.branch()).keyset();
      if (!keyset.isEmpty()) {
        note(
            side,
            RunEvent.Kind.TOOK,
            last,
            keyset,
            new Time(firing.cursor() + state.consumes(), i));
      }
    }
    Time end = new Time(run.consumed(), run.path().size());
    if (run.truncated()) {
      last = automaton.state(run.end()).origin().state();
      note(side, RunEvent.Kind.VISITED, last, "", end);
    }
    if (!run.accepted()) {
      note(side, RunEvent.Kind.REJECTED, last, things.error(side, run), end);
    }
  }

  private void note(Side side, RunEvent.Kind kind, String state, String detail, Time time) {
    if (!state.isEmpty()) {
      events.putIfAbsent(new RunEvent(side, kind, state, detail), time);
    }
  }

  boolean isTruncated() {
    return runs.left().truncated() || runs.right().truncated();
  }

  boolean differsInStructure() {
    return differing.intersects(things.structural());
  }

  /** How many bits either side looked at, or would have. */
  int extent() {
    int extent = 0;
    for (Side side : Side.values()) {
      for (Run.Firing firing : runs.run(side).path()) {
        extent =
            Math.max(extent, firing.cursor() + problem.side(side).state(firing.state()).needs());
      }
    }
    return isTruncated() ? runs.packet().length() : extent;
  }

  /** Null if the side lacks the output, or no state but the first has written to it. */
  @Nullable Write lastWrite(int output, Side side) {
    return writes.computeIfAbsent(side, this::writes).get(things.value(output, side));
  }

  private Map<Term, Write> writes(Side side) {
    Terms terms = problem.terms();
    Map<Term, Write> last = new HashMap<>();
    Map<Variable, BigInteger> values = new HashMap<>(runs.initial());
    List<Run.Firing> path = runs.run(side).path();
    for (int i = 0; i < path.size(); i++) {
      Run.Firing firing = path.get(i);
      State state = problem.side(side).state(firing.state());
      values.putAll(Run.given(terms, state, runs.packet(), firing.cursor(), firing.chosen()));
      Valuation before = new Valuation(values);
      for (State.Assignment write : i == 0 ? List.<State.Assignment>of() : state.assignments()) {
        if (before.holds(Observers.writes(terms, write))) {
          last.put(write.variable(), new Write(state, new Time(firing.cursor(), i), write.value()));
        }
      }
      values.putAll(firing.written());
    }
    return last;
  }

  /** The last cursor that both sides stood at before they read differently. */
  int split() {
    int limit = Integer.MAX_VALUE;
    for (int i = differing.nextSetBit(0);
        i >= 0 && things.isOutput(i);
        i = differing.nextSetBit(i + 1)) {
      int written = -1;
      for (Side side : things.structural().get(i) ? Side.values() : new Side[0]) {
        Write write = lastWrite(i, side);
        written = write == null ? written : Math.max(written, write.time().cursor());
      }
      limit = written < 0 ? limit : Math.min(limit, written);
    }
    NavigableSet<Integer> both = stops(runs.left());
    both.retainAll(stops(runs.right()));
    return Objects.requireNonNull(both.floor(limit));
  }

  private static NavigableSet<Integer> stops(Run run) {
    NavigableSet<Integer> cursors = new TreeSet<>(List.of(0, run.consumed()));
    run.path().forEach(firing -> cursors.add(firing.cursor()));
    return cursors;
  }

  /** The first state that consumes, or waits, from a cursor on; a final one if there is none. */
  int nextRead(Side side, int cursor) {
    for (Run.Firing firing : runs.run(side).path()) {
      if (firing.cursor() + problem.side(side).state(firing.state()).consumes() > cursor) {
        return firing.state();
      }
    }
    return runs.run(side).end();
  }
}
