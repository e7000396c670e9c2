package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import octopus.gen.present.explain.Explanation.Mismatch;
import octopus.gen.present.explain.Explanation.Output;
import octopus.gen.present.packet.Outcome;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.trace.Event;
import octopus.gen.present.trace.Event.Read;
import octopus.gen.present.trace.EventLookup;
import octopus.gen.present.trace.Fact;
import octopus.gen.present.trace.Support;
import octopus.gen.present.trace.Trace;
import octopus.gen.present.trace.Write;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** What breaks the claim: the ends themselves, outputs, or the values that a requirement reads. */
final class Mismatches {
  /** The last writes of an output that differs. A side that never wrote it has none. */
  record Writes(@Nullable Write left, @Nullable Write right) {}

  /**
   * The point by which some output had gone wrong for good, so that nothing later is the cause.
   *
   * @param leftHop the visit in which the left side wrote it there, if it did; likewise the right
   */
  record Horizon(int cursor, int leftHop, int rightHop) {
    static final Horizon NONE =
        new Horizon(Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE);

    boolean admits(Side side, Event event) {
      return event.cursor() <= cursor && event.hop() <= (side == Side.LEFT ? leftHop : rightHop);
    }
  }

  private final Trace left;
  private final Trace right;
  private final Valuation last;
  private final List<Mismatch> list = new ArrayList<>();
  private final List<Writes> writes = new ArrayList<>();
  private final Map<Side, List<Write>> lastWrites = new EnumMap<>(Side.class);
  private final List<Term> leftTerms = new ArrayList<>();
  private final List<Term> rightTerms = new ArrayList<>();
  private final boolean disagree;
  private final boolean ofOutputs;
  private final boolean ofErrors;
  private final boolean ofCursors;
  private Horizon horizon = Horizon.NONE;

  Mismatches(Problem problem, Trace left, Trace right) {
    this.left = left;
    this.right = right;
    last = Run.finalValues(left.run(), right.run());
    boolean sameCursor = left.run().consumed() == right.run().consumed();
    disagree =
        Claim.Case.of(left.run().accepted(), right.run().accepted(), sameCursor)
            == Claim.Case.DISAGREE;
    ofErrors =
        left.run().accepted() != right.run().accepted() || !left.error().equals(right.error());
    ofCursors =
        !ofErrors
            && !left.run().truncated()
            && Outcome.payload(left.automaton(), left.run())
                != Outcome.payload(right.automaton(), right.run());
    for (Claim.Output output : disagree ? List.<Claim.Output>of() : problem.claim().outputs()) {
      if (!last.holds(output.agrees())
          && isValid(left, output.left()) == isValid(right, output.right())) {
        add(output);
      }
    }
    ofOutputs = !list.isEmpty();
    if (!ofOutputs && !endsDiffer()) {
      Term failed = problem.required(left.run(), right.run());
      new Support(last).add(failed).variables().forEach(this::addRead);
    }
  }

  List<Mismatch> list() {
    return list;
  }

  /** For each output that differs and that both sides have. */
  List<Writes> writes() {
    return writes;
  }

  /** The last writes of all that one side shows. */
  List<Write> lastWrites(Side side) {
    return lastWrites.getOrDefault(side, List.of());
  }

  /** Whether it is a difference that {@code --except} can excuse. */
  boolean disagree() {
    return disagree;
  }

  /** Whether these are outputs that differ, and not what a requirement reads. */
  boolean ofOutputs() {
    return ofOutputs;
  }

  /** Whether both end in the same way, but with different payloads. */
  boolean ofCursors() {
    return ofCursors;
  }

  /** Whether how the runs end is itself the difference. */
  boolean endsDiffer() {
    return ofErrors || ofCursors;
  }

  Horizon horizon() {
    return endsDiffer() ? Horizon.NONE : horizon;
  }

  /** Whether a header's validity is among the outputs that differ. */
  boolean includes(Legend.Header header) {
    return ofOutputs && (leftTerms.contains(header.valid()) || rightTerms.contains(header.valid()));
  }

  /** The terms over one side's final store that are shown. */
  List<Term> terms(Side side) {
    return side == Side.LEFT ? leftTerms : rightTerms;
  }

  /** The fields of a header that only one side has made valid add nothing to that fact. */
  private boolean isValid(Trace trace, @Nullable Term term) {
    Legend.Field field = term == null ? null : trace.names().field(term);
    return field == null || field.header() == null || last.holds(field.header().valid());
  }

  private void add(Claim.Output output) {
    list.add(
        new Mismatch(
            output(left, output.leftPath(), output.left()),
            output(right, output.rightPath(), output.right())));
    Write l = lastWrite(left, output.left());
    Write r = lastWrite(right, output.right());
    if (l != null || r != null) {
      int cursor = Math.max(begins(left, l), begins(right, r));
      if (cursor < horizon.cursor()) {
        horizon = new Horizon(cursor, lastHop(left, l, cursor), lastHop(right, r, cursor));
      }
      if (output.left() != null && output.right() != null) {
        writes.add(new Writes(l, r));
      }
    }
  }

  private static int lastHop(Trace trace, @Nullable Write write, int cursor) {
    return write != null && begins(trace, write) == cursor ? write.hop() : Integer.MAX_VALUE;
  }

  /** The cursor before the read that a write goes with. */
  private static int begins(Trace trace, @Nullable Write write) {
    if (write == null || write.kind() != Write.Kind.EXTRACT) {
      return write == null ? 0 : write.cursor();
    }
    Read read = new EventLookup(trace).readPast(write.cursor() - 1);
    return read == null ? write.cursor() : read.cursor();
  }

  private void addRead(Variable variable) {
    Trace trace = variable.role() == Role.RIGHT ? right : left;
    String name = trace.names().of(variable);
    if (name != null) {
      Output output = output(trace, name, variable);
      list.add(trace.side() == Side.LEFT ? new Mismatch(output, null) : new Mismatch(null, output));
    }
  }

  private @Nullable Output output(Trace trace, String path, @Nullable Term term) {
    if (term == null) {
      return null;
    }
    terms(trace.side()).add(term);
    Legend.Header header = trace.names().flagged(term);
    Write write = lastWrite(trace, term);
    if (write != null) {
      lastWrites.computeIfAbsent(trace.side(), unused -> new ArrayList<>()).add(write);
    }
    Position written = write == null ? null : write.position();
    List<Fact> from = write == null ? List.of() : write.from();
    if (header != null) {
      String validity = last.holds(term) ? "valid" : "invalid";
      return new Output(header.path(), validity, validity, written, from);
    }
    Legend.Field field = trace.names().field(term);
    if (field != null && field.length() != null) {
      int length = last.of(field.length()).intValue();
      String bits = length == 0 ? "no bits" : Printable.value(last.of(term), length);
      return new Output(path, bits, bits, written, from);
    }
    Term symbolic = trace.symbols().substitution().apply(term);
    String text = trace.store().text(term, symbolic, last.of(term));
    String note = isValid(trace, term) ? "" : " in the invalid header";
    return new Output(path, trace.names().value(term, last.of(term)), text + note, written, from);
  }

  private @Nullable Write lastWrite(Trace trace, @Nullable Term term) {
    if (term == null) {
      return null;
    }
    Write latest = null;
    for (Variable variable : new Support(last).add(term).variables()) {
      Write write = trace.store().write(variable);
      if (write != null
          && write.kind() != Write.Kind.SET_UP
          && (latest == null || write.order() > latest.order())) {
        latest = write;
      }
    }
    return latest;
  }
}
