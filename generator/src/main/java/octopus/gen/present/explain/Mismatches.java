package octopus.gen.present.explain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.present.explain.Explanation.Mismatch;
import octopus.gen.present.explain.Explanation.Output;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/** The final values that break the claim when both sides end in the same way. */
final class Mismatches {
  private final Trace left;
  private final Trace right;
  private final Valuation last;
  private final List<Mismatch> list = new ArrayList<>();
  private final List<Term> leftTerms = new ArrayList<>();
  private final List<Term> rightTerms = new ArrayList<>();
  private final boolean ofOutputs;
  private int horizon = Integer.MAX_VALUE;

  /**
   * Finds the outputs that differ, or else the values that a failed requirement reads.
   *
   * @param failed the formula that the runs do not satisfy
   */
  Mismatches(List<Claim.Output> compared, Term failed, Trace left, Trace right) {
    this.left = left;
    this.right = right;
    last = finalValues(left.run(), right.run());
    for (Claim.Output output : compared) {
      if (!last.holds(output.agrees())
          && isVisible(left, output.left())
          && isVisible(right, output.right())) {
        add(output);
      }
    }
    ofOutputs = !list.isEmpty();
    if (!ofOutputs) {
      new Support(last).add(failed).variables().forEach(this::addRead);
    }
  }

  /** Evaluates a claim's formulas. Each run also holds the other side's initial store. */
  static Valuation finalValues(Run left, Run right) {
    Map<Variable, BigInteger> values = new HashMap<>(left.values());
    values.keySet().removeIf(variable -> variable.role() == Role.RIGHT);
    right.values().forEach(values::putIfAbsent);
    return new Valuation(values);
  }

  List<Mismatch> list() {
    return list;
  }

  /** Whether these are outputs that differ, and not what a requirement reads. */
  boolean ofOutputs() {
    return ofOutputs;
  }

  /** The cursor by which some output had gone wrong for good. */
  int horizon() {
    return horizon;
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
  private boolean isVisible(Trace trace, @Nullable Term term) {
    Legend.Field field = term == null ? null : trace.names().field(term);
    return field == null || field.header() == null || last.holds(field.header().valid());
  }

  private void add(Claim.Output output) {
    list.add(
        new Mismatch(
            output(left, output.leftPath(), output.left()),
            output(right, output.rightPath(), output.right())));
    Store.Write l = lastWrite(left, output.left());
    Store.Write r = lastWrite(right, output.right());
    if (l != null || r != null) {
      horizon = Math.min(horizon, Math.max(l == null ? 0 : l.cursor(), r == null ? 0 : r.cursor()));
    }
  }

  private void addRead(Variable variable) {
    Trace trace = variable.role() == Role.RIGHT ? right : left;
    String name = trace.names().of(variable);
    if (name != null) {
      Legend.Header header = trace.names().flagged(variable);
      Output output = output(trace, header == null ? name : header.path(), variable);
      list.add(trace.side() == Side.LEFT ? new Mismatch(output, null) : new Mismatch(null, output));
    }
  }

  private @Nullable Output output(Trace trace, String path, @Nullable Term term) {
    if (term == null) {
      return null;
    }
    terms(trace.side()).add(term);
    Legend.Header header = trace.names().flagged(term);
    Store.Write write = lastWrite(trace, term);
    return new Output(
        header == null ? path : header.path(),
        header == null ? value(trace, term) : last.holds(term) ? "valid" : "invalid",
        write == null ? null : write.position(),
        write == null ? List.of() : write.from());
  }

  private String value(Trace trace, Term term) {
    Legend.Field field = trace.names().field(term);
    if (field == null || field.length() == null) {
      return trace.names().value(term, last.of(term));
    }
    int length = last.of(field.length()).intValue();
    return length == 0 ? "no bits" : Printable.value(last.of(term), length);
  }

  private Store.@Nullable Write lastWrite(Trace trace, @Nullable Term term) {
    if (term == null) {
      return null;
    }
    Store.Write latest = null;
    for (Variable variable : new Support(last).add(term).variables()) {
      Store.Write write = trace.store().write(variable);
      if (write != null && (latest == null || write.order() > latest.order())) {
        latest = write;
      }
    }
    return latest;
  }
}
