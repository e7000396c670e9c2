package octopus.gen.trusted.model.automaton;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Values;
import org.jspecify.annotations.Nullable;

/** Finds the branches of a state that plainly exclude each other, so that their order is free. */
public final class Keysets {
  /** The values of some keys, side by side, from {@code low} to {@code high}. */
  private record Interval(List<Term> keys, BigInteger low, BigInteger high) {}

  private Keysets() {}

  /**
   * Cuts the branches into runs of neighbours, no two of which can hold at once. The runs are in
   * their order, and the branches of a run in the order of their keys' values.
   */
  public static List<List<State.Branch>> runs(List<State.Branch> branches) {
    List<List<State.Branch>> runs = new ArrayList<>();
    for (int next = 0; next < branches.size(); ) {
      NavigableMap<BigInteger, State.Branch> run = new TreeMap<>();
      NavigableMap<BigInteger, BigInteger> taken = new TreeMap<>();
      Interval first = interval(branches.get(next).guard());
      for (; first != null && next < branches.size(); next++) {
        Interval values = interval(branches.get(next).guard());
        if (values == null || !values.keys().equals(first.keys()) || overlaps(taken, values)) {
          break;
        }
        taken.put(values.low(), values.high());
        run.put(values.low(), branches.get(next));
      }
      runs.add(first == null ? List.of(branches.get(next++)) : List.copyOf(run.values()));
    }
    return runs;
  }

  private static boolean overlaps(NavigableMap<BigInteger, BigInteger> taken, Interval values) {
    Map.Entry<BigInteger, BigInteger> below = taken.floorEntry(values.high());
    return below != null && below.getValue().compareTo(values.low()) >= 0;
  }

  /** An interval that is not empty and holds every value for which a guard holds; or null. */
  private static @Nullable Interval interval(Term guard) {
    NavigableMap<Term, Interval> byKey = new TreeMap<>();
    for (Term conjunct : guard.conjuncts()) {
      Interval part = ofComparison(conjunct);
      if (part == null) {
        return null;
      }
      Interval earlier = byKey.getOrDefault(part.keys().get(0), part);
      byKey.put(
          part.keys().get(0),
          new Interval(
              part.keys(), part.low().max(earlier.low()), part.high().min(earlier.high())));
    }
    BigInteger low = BigInteger.ZERO;
    BigInteger high = BigInteger.ZERO;
    for (Map.Entry<Term, Interval> key : byKey.entrySet()) {
      low = low.shiftLeft(key.getKey().width()).or(key.getValue().low());
      high = high.shiftLeft(key.getKey().width()).or(key.getValue().high());
    }
    return byKey.isEmpty() || low.compareTo(high) > 0
        ? null
        : new Interval(List.copyOf(byKey.keySet()), low, high);
  }

  private static @Nullable Interval ofComparison(Term literal) {
    boolean negated = literal.is(Operator.NOT);
    Term atom = negated ? literal.operand(0) : literal;
    boolean compares = atom.is(Operator.EQUAL) || atom.is(Operator.BVULT);
    if (!compares || !(atom.operand(1) instanceof Constant constant)) {
      return null;
    }
    Term key = atom.operand(0);
    BigInteger value = constant.value();
    if (atom.is(Operator.BVULT)) {
      return negated
          ? new Interval(List.of(key), value, Values.ones(key.width()))
          : new Interval(List.of(key), BigInteger.ZERO, value.subtract(BigInteger.ONE));
    }
    if (negated) {
      // A single bit is only ever compared with one.
      BigInteger other = value.flipBit(0);
      return key.width() == 1 ? ofValue(key, other) : null;
    }
    return ofValue(key, value);
  }

  /** A value of the high bits alone is a prefix, and so a range of the whole. */
  private static Interval ofValue(Term key, BigInteger value) {
    Slice slice = Slice.of(key);
    if (slice.end() < slice.base().width()) {
      return new Interval(List.of(key), value, value);
    }
    BigInteger low = value.shiftLeft(slice.low());
    return new Interval(List.of(slice.base()), low, low.or(Values.ones(slice.low())));
  }
}
