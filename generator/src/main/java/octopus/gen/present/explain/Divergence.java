package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.trace.Event;
import octopus.gen.present.trace.Event.Decision;
import octopus.gen.present.trace.Event.Guard;
import octopus.gen.present.trace.Span;
import octopus.gen.present.trace.Trace;
import octopus.gen.present.trace.Write;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.graph.Reachable;
import org.jspecify.annotations.Nullable;

/**
 * Follows a value that differs back to the statement at which it first went wrong. Variables are
 * paired by name and lined up by the cursor.
 */
final class Divergence {
  /** How many variables are followed back, one to the next. */
  private static final int DEPTH = 16;

  private static final int STEPS_NAMED = 3;

  private final Analysis analysis;
  private final Trace left;
  private final Trace right;

  Divergence(Analysis analysis) {
    this.analysis = analysis;
    this.left = analysis.left();
    this.right = analysis.right();
  }

  /** Where an output went wrong, unless that only follows from the paths' having parted. */
  @Nullable Cause ofOutputs() {
    Mismatches.Writes first = null;
    for (Mismatches.Writes writes : analysis.mismatches().writes()) {
      first = first == null || cursor(writes) < cursor(first) ? writes : first;
    }
    if (first == null) {
      return null;
    }
    Mismatches.Writes origin = origin(first, DEPTH);
    for (Side side : Side.values()) {
      for (Event event : analysis.parting().of(side)) {
        if (event.cursor() <= cursor(origin) && !inOneState(origin)) {
          return null;
        }
      }
    }
    return cause(origin);
  }

  /** Where a variable went wrong that both sides put to the same test, with different results. */
  @Nullable Cause ofTests() {
    Decision ours = analysis.choice(Side.LEFT);
    Decision theirs = analysis.choice(Side.RIGHT);
    if (ours == null || theirs == null) {
      return null;
    }
    Mismatches.Writes differing = differing(Diagnosis.sources(ours), Diagnosis.sources(theirs));
    return differing == null || !texts(left, ours).equals(texts(right, theirs))
        ? null
        : cause(origin(differing, DEPTH));
  }

  /**
   * A value that both sides compute, into which only one takes some bits.
   *
   * @param own the writes that hold the value on the side that takes them in
   */
  @Nullable Cause omission(Trace trace, List<Write> own, List<Write> others, BitSet lacking) {
    Write takes = null;
    for (Write write : statements(own)) {
      boolean has = trace.symbols().bits(write.symbolic()).intersects(lacking);
      takes = has && (takes == null || write.order() < takes.order()) ? write : takes;
    }
    Write leaves = null;
    for (Write write : statements(others)) {
      if (takes != null && (leaves == null || distance(write, takes) < distance(leaves, takes))) {
        leaves = write;
      }
    }
    if (takes == null || leaves == null) {
      return null;
    }
    Trace other = analysis.other(trace);
    List<Span.Field> bits = trace.decoding().named(trace.events(), lacking);
    String what = Cause.names(bits);
    return Cause.of(
        Cause.Kind.OMISSION,
        bits,
        trace.side(),
        List.of(
            turn(
                trace,
                takes,
                "takes " + what + " into " + trace.names().described(takes.variable()))),
        List.of(
            turn(
                other,
                leaves,
                "leaves " + what + " out of " + other.names().described(leaves.variable()))));
  }

  /** The statements that brought the counters among some writes to their values, last first. */
  static List<Turn> counts(Trace trace, List<Write> writes) {
    Map<String, Turn> turns = new LinkedHashMap<>();
    for (Write write : statements(writes)) {
      if (write.name() != null
          && trace.symbols().offset(write.symbolic()) < 0
          && turns.size() < STEPS_NAMED) {
        turns.putIfAbsent(write.position().toString(), sets(trace, write));
      }
    }
    return List.copyOf(turns.values());
  }

  private static List<String> texts(Trace trace, Decision decision) {
    List<String> texts = new ArrayList<>();
    for (Guard guard : decision.guards()) {
      texts.add(String.valueOf(Diagnosis.text(trace, decision, guard.written())));
    }
    return texts;
  }

  /**
   * Two writes to variables of one name that gave different values, looking through temporaries.
   */
  private Mismatches.@Nullable Writes differing(List<Write> ours, List<Write> theirs) {
    List<Write> others = throughTemporaries(theirs);
    for (Write write : throughTemporaries(ours)) {
      for (Write other : others) {
        if (write.name() != null
            && write.name().equals(other.name())
            && !write.value().equals(other.value())) {
          return new Mismatches.Writes(write, other);
        }
      }
    }
    return null;
  }

  private static List<Write> throughTemporaries(List<Write> writes) {
    return List.copyOf(
        Reachable.<Write>from(writes, it -> it.name() == null ? it.sources() : List.of()));
  }

  private Mismatches.Writes origin(Mismatches.Writes last, int depth) {
    Write l = last.left();
    Write r = last.right();
    if (l == null || r == null) {
      return last;
    }
    Mismatches.Writes first = firstApart(lineage(l), lineage(r));
    if (first.left() == null || first.right() == null || depth == 0) {
      return first;
    }
    Mismatches.Writes earlier = differing(first.left().sources(), first.right().sources());
    return earlier == null ? first : origin(earlier, depth - 1);
  }

  /** A write, after those to the same variable that it builds on, as the steps of a count do. */
  private static List<Write> lineage(Write last) {
    List<Write> lineage = new ArrayList<>();
    for (Write write = last; write != null; ) {
      lineage.add(write);
      Write previous = null;
      for (Write source : write.sources()) {
        previous = source.variable().equals(last.variable()) ? source : previous;
      }
      write = previous;
    }
    Collections.reverse(lineage);
    return lineage;
  }

  /** The steps after the last on which two lineages agree. One that comes later is left out. */
  private static Mismatches.Writes firstApart(List<Write> ours, List<Write> theirs) {
    int step = 0;
    while (step < Math.min(ours.size(), theirs.size())
        && ours.get(step).value().equals(theirs.get(step).value())
        && (step == 0 || ours.get(step).cursor() == theirs.get(step).cursor())) {
      step++;
    }
    Write l = step < ours.size() ? ours.get(step) : null;
    Write r = step < theirs.size() ? theirs.get(step) : null;
    if (step == 0 || l == null || r == null || l.cursor() == r.cursor()) {
      return new Mismatches.Writes(l, r);
    }
    return l.cursor() < r.cursor()
        ? new Mismatches.Writes(l, null)
        : new Mismatches.Writes(null, r);
  }

  private @Nullable Cause cause(Mismatches.Writes origin) {
    Write l = stated(origin.left());
    Write r = stated(origin.right());
    if (l == null || r == null) {
      Write only = l == null ? r : l;
      return only == null ? null : oneSided(l == null ? right : left, only);
    }
    BitSet ours = left.symbols().bits(l.symbolic());
    BitSet theirs = right.symbols().bits(r.symbolic());
    BitSet apart = (BitSet) ours.clone();
    apart.xor(theirs);
    if (ours.intersects(theirs) && (!apart.intersects(ours) != !apart.intersects(theirs))) {
      boolean leftHas = apart.intersects(ours);
      Cause omission =
          omission(
              leftHas ? left : right, List.of(leftHas ? l : r), List.of(leftHas ? r : l), apart);
      if (omission != null) {
        return omission;
      }
    }
    return new Cause(
        Cause.Kind.VALUE,
        left.decoding().named(left.events(), apart.isEmpty() ? ours : apart),
        List.of(sets(left, l)),
        List.of(sets(right, r)));
  }

  /** A write that the other side does not make, and where that side is at the time. */
  private Cause oneSided(Trace trace, Write write) {
    Trace other = analysis.other(trace);
    String state = trace.hops().get(write.hop()).state();
    Event there = null;
    for (Event event : other.decisions()) {
      boolean twin = other.hops().get(event.hop()).state().equals(state);
      boolean settled = there != null && there.cursor() == write.cursor();
      if (event.cursor() <= write.cursor()
          && (!settled || twin)
          && (there == null || there.hop() != event.hop() || !settled)) {
        there = event;
      }
    }
    List<Turn> lacks =
        there == null
            ? List.of()
            : List.of(
                Diagnosis.turn(
                    other,
                    there.hop(),
                    other.hops().get(there.hop()).position(),
                    "leaves " + trace.names().described(write.variable()) + " as it is"));
    List<Span.Field> bits =
        trace.decoding().named(trace.events(), trace.symbols().bits(write.symbolic()));
    return Cause.of(Cause.Kind.VALUE, bits, trace.side(), List.of(sets(trace, write)), lacks);
  }

  private static @Nullable Write stated(@Nullable Write write) {
    return write == null || write.kind() == Write.Kind.SET_UP ? null : write;
  }

  private boolean inOneState(Mismatches.Writes writes) {
    return writes.left() != null
        && writes.right() != null
        && writes.left().cursor() == writes.right().cursor()
        && left.hops()
            .get(writes.left().hop())
            .state()
            .equals(right.hops().get(writes.right().hop()).state());
  }

  private static int cursor(Mismatches.Writes writes) {
    return Math.max(
        writes.left() == null ? 0 : writes.left().cursor(),
        writes.right() == null ? 0 : writes.right().cursor());
  }

  private static int distance(Write one, Write other) {
    return Math.abs(one.cursor() - other.cursor());
  }

  /** The assignments that some writes come from, the nearest first. */
  private static List<Write> statements(List<Write> writes) {
    List<Write> statements = new ArrayList<>(Reachable.from(writes, Write::sources));
    statements.removeIf(write -> write.kind() != Write.Kind.STATEMENT);
    return statements;
  }

  private static Turn sets(Trace trace, Write write) {
    Legend.Header header = trace.names().flagged(write.variable());
    if (header != null) {
      return turn(
          trace,
          write,
          "makes " + header.path() + (write.value().signum() == 0 ? " invalid" : " valid"));
    }
    int offset = trace.symbols().offset(write.symbolic());
    if (write.kind() == Write.Kind.EXTRACT && offset >= 0) {
      return turn(
          trace,
          write,
          "reads "
              + trace.names().described(write.variable())
              + " from "
              + Printable.offset(offset));
    }
    String value = trace.store().text(write.variable(), write.symbolic(), write.value());
    return new Turn(
        trace.hops().get(write.hop()).state(),
        write.position(),
        "sets " + trace.names().described(write.variable()) + " to " + Printable.shortened(value),
        write.from());
  }

  private static Turn turn(Trace trace, Write write, String action) {
    return Diagnosis.turn(trace, write.hop(), write.position(), action);
  }
}
