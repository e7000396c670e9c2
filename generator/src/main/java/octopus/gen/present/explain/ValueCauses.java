package octopus.gen.present.explain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.present.trace.Event;
import octopus.gen.present.trace.Event.Decision;
import octopus.gen.present.trace.Glossary;
import octopus.gen.present.trace.Hop;
import octopus.gen.present.trace.Span;
import octopus.gen.present.trace.Trace;
import octopus.gen.present.trace.Write;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Follows a value that differs back to the statement at which it first went wrong. Variables are
 * paired by name and lined up by the cursor.
 */
final class ValueCauses {
  /** How many variables are followed back, one to the next. */
  private static final int DEPTH = 16;

  private static final int STEPS_NAMED = 3;

  private final ComparedRuns runs;
  private final Trace left;
  private final Trace right;

  ValueCauses(ComparedRuns runs) {
    this.runs = runs;
    this.left = runs.left();
    this.right = runs.right();
  }

  /** Where an output went wrong, unless that only follows from the paths' having parted. */
  @Nullable Cause ofOutputs() {
    Mismatches.Writes first = null;
    for (Mismatches.Writes writes : runs.mismatches().writes()) {
      first = first == null || cursor(writes) < cursor(first) ? writes : first;
    }
    if (first == null) {
      return null;
    }
    Mismatches.Writes origin = origin(first, DEPTH);
    for (Side side : Side.values()) {
      for (Event event : runs.parting().of(side)) {
        if (event.cursor() <= cursor(origin) && !inOneState(origin)) {
          return null;
        }
      }
    }
    return cause(origin);
  }

  /** Where a variable went wrong that both sides put to the same test, with different results. */
  @Nullable Cause ofTests() {
    Decision ours = runs.choice(Side.LEFT);
    Decision theirs = runs.choice(Side.RIGHT);
    if (ours == null || theirs == null) {
      return null;
    }
    List<Write> lefts = left.sources(ours);
    List<Write> rights = right.sources(theirs);
    Mismatches.Writes differing = differing(lefts, rights);
    if (differing != null && Glossary.isLength(requireNonNull(differing.left()).variable())) {
      return cause(origin(differing, DEPTH));
    } else if (!Wording.texts(left, ours).equals(Wording.texts(right, theirs))) {
      return null;
    } else if (differing != null) {
      return cause(origin(differing, DEPTH));
    }
    Write l = unanswered(lefts, right);
    Write r = unanswered(rights, left);
    return l == null && r == null ? null : cause(new Mismatches.Writes(l, l == null ? r : null));
  }

  /** An assignment to a variable that the other side never assigns. */
  private static @Nullable Write unanswered(List<Write> writes, Trace other) {
    Set<String> assigned = new HashSet<>();
    for (Write write : other.store().history()) {
      if (stated(write) != null) {
        assigned.add(write.subject());
      }
    }
    for (Write write : writes) {
      if (write.kind() == Write.Kind.STATEMENT
          && write.name() != null
          && !assigned.contains(write.name())) {
        return write;
      }
    }
    return null;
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
      if (takes != null
          && (leaves == null
              || distance(write, takes, lacking) < distance(leaves, takes, lacking))) {
        leaves = write;
      }
    }
    if (takes == null || leaves == null) {
      return null;
    }
    Trace other = runs.other(trace);
    List<Span.Field> bits = trace.named(lacking);
    String what = Cause.names(bits);
    return Cause.of(
        Cause.Kind.OMISSION,
        bits,
        trace.side(),
        List.of(Wording.turn(trace, takes, "takes " + what + " into " + takes.subject())),
        List.of(Wording.turn(other, leaves, "leaves " + what + " out of " + leaves.subject())));
  }

  /** The statements that brought the counters among some writes to their values, last first. */
  static List<Turn> counts(Trace trace, List<Write> writes) {
    Map<String, Turn> turns = new LinkedHashMap<>();
    for (Write write : statements(writes)) {
      boolean copied =
          trace.symbols().offset(write.symbolic()) >= 0
              || Slice.of(write.symbolic()).base() instanceof Variable;
      if (write.name() != null && !copied && turns.size() < STEPS_NAMED) {
        turns.putIfAbsent(write.position().toString(), Wording.sets(trace, write));
      }
    }
    return List.copyOf(turns.values());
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
            && part(write).equals(part(other))
            && !write.value().equals(other.value())) {
          return new Mismatches.Writes(write, other);
        }
      }
    }
    return null;
  }

  /** Which of the variables of an extern's instance a write is to; empty for any other. */
  private static String part(Write write) {
    String name = write.variable().name();
    return name.contains(".$") ? name.substring(name.indexOf(".$")) : "";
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
    if (held(right, first.right(), first.left())) {
      return new Mismatches.Writes(null, first.right());
    } else if (held(left, first.left(), first.right())) {
      return new Mismatches.Writes(first.left(), null);
    }
    Mismatches.Writes earlier = differing(first.left().sources(), first.right().sources());
    return earlier == null ? first : origin(earlier, depth - 1);
  }

  /** Whether a write replaced the very value that the other side wrote earlier, and keeps. */
  private static boolean held(Trace trace, Write write, Write theirs) {
    Write previous = null;
    for (Write earlier : trace.store().history().subList(0, write.order())) {
      previous = earlier.variable().equals(write.variable()) ? earlier : previous;
    }
    return previous != null
        && theirs.cursor() < write.cursor()
        && previous.value().equals(theirs.value());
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
    if (Math.min(ours.size(), theirs.size()) == 1
        && !ours.get(0).symbolic().equals(theirs.get(0).symbolic())) {
      // One side computes at once what the other builds up, so only the results are comparable.
      return new Mismatches.Writes(ours.get(ours.size() - 1), theirs.get(theirs.size() - 1));
    }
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
        left.named(apart.isEmpty() ? ours : apart),
        List.of(Wording.sets(left, l)),
        List.of(Wording.sets(right, r)));
  }

  /** A write that the other side does not make, and where that side is at the time. */
  private Cause oneSided(Trace trace, Write write) {
    Trace other = runs.other(trace);
    Hop ours = trace.hops().get(write.hop());
    int there = 0;
    for (int i = 0;
        i < other.hops().size() && other.hops().get(i).offset() <= write.cursor();
        i++) {
      Hop hop = other.hops().get(i);
      if (hop.state().equals(ours.state()) && hop.offset() == ours.offset()) {
        there = i;
        break;
      }
      there = hop.offset() < write.cursor() ? i : there;
    }
    String leaves = "leaves " + write.subject() + " as it is";
    List<Turn> lacks =
        other.hops().isEmpty()
            ? List.of()
            : List.of(Wording.turn(other, there, other.hops().get(there).position(), leaves));
    List<Span.Field> bits = trace.named(trace.symbols().bits(write.symbolic()));
    return Cause.of(
        Cause.Kind.VALUE, bits, trace.side(), List.of(Wording.sets(trace, write)), lacks);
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

  /**
   * How far a write is from being the counterpart of one that takes some bits in: by the cursor,
   * which a lookahead leaves before those bits, and then by the name.
   */
  private static int distance(Write write, Write takes, BitSet bits) {
    return 2 * Math.abs(write.cursor() - Math.max(takes.cursor(), bits.length()))
        + (write.subject().equals(takes.subject()) ? 0 : 1);
  }

  /** The assignments that some writes come from, the nearest first. */
  private static List<Write> statements(List<Write> writes) {
    List<Write> statements = new ArrayList<>(Reachable.from(writes, Write::sources));
    statements.removeIf(write -> write.kind() != Write.Kind.STATEMENT);
    return statements;
  }
}
