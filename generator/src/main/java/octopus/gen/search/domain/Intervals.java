package octopus.gen.search.domain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Values;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The values that some facts leave to one key, as intervals (Cousot and Cousot, 1976). A count that
 * is tested and stepped along a stack gathers a fact for each element, {@code n + 1 != 0 && n + 2
 * != 0 && ...}, and these are one interval.
 */
public final class Intervals {
  private final Terms terms;
  private final Term key;
  private final BigInteger end;

  /** Where each formula changes its truth, in order. Below the first such value it is false. */
  private final Map<Term, List<BigInteger>> changes = new HashMap<>();

  private boolean hasOffset;

  private Intervals(Terms terms, Term key) {
    this.terms = terms;
    this.key = key;
    this.end = BigInteger.ONE.shiftLeft(key.width());
  }

  /**
   * The slice that a formula compares with constants, if it does nothing else. It may be offset.
   */
  public static @Nullable Term keyOf(Term formula) {
    Term key = null;
    for (Term part :
        Reachable.from(List.of(formula), it -> isConnective(it) ? it.operands() : List.of())) {
      if (isConnective(part)) {
        continue;
      }
      boolean compares = part.is(Operator.EQUAL) || part.is(Operator.BVULT);
      if (!compares || !(part.operand(1) instanceof Constant)) {
        return null;
      }
      Term compared = whole(part.operand(0));
      Term own = isOffset(compared) ? compared.operand(0) : compared;
      if (!(Slice.of(own).base() instanceof Variable) || (key != null && !key.equals(own))) {
        return null;
      }
      key = own;
    }
    return key;
  }

  /** The same knowledge, with as few facts as can be about each key of some new facts. */
  public static AbstractState merged(Terms terms, AbstractState state, List<Term> newFacts) {
    Set<Term> keys = new TreeSet<>();
    for (Term fact : newFacts) {
      Term key = keyOf(fact);
      if (key != null && key.width() > 1) {
        keys.add(key);
      }
    }
    AbstractState result = state;
    for (Term key : keys) {
      List<Term> about = new ArrayList<>();
      List<Term> others = new ArrayList<>();
      List<Variable> variable = terms.variables(key);
      for (Term fact : result.facts()) {
        (terms.variables(fact).equals(variable) && key.equals(keyOf(fact)) ? about : others)
            .add(fact);
      }
      Intervals intervals = new Intervals(terms, key);
      List<Term> gaps = about.isEmpty() ? about : intervals.gaps(terms.and(about));
      if (intervals.hasOffset || gaps.size() < about.size()) {
        result = new AbstractState(result.bindings(), others, result.exists()).and(terms, gaps);
      }
    }
    return result;
  }

  /** For each interval in which a formula is false, the fact that the key lies outside it. */
  private List<Term> gaps(Term formula) {
    List<BigInteger> bounds = changes(terms.not(formula));
    List<Term> facts = new ArrayList<>();
    for (int i = 0; i < bounds.size() && bounds.get(i).compareTo(end) < 0; i += 2) {
      BigInteger from = bounds.get(i);
      BigInteger to = i + 1 < bounds.size() ? bounds.get(i + 1) : end;
      Term inside =
          to.subtract(from).equals(BigInteger.ONE)
              ? terms.equal(key, terms.constant(key.width(), from))
              : terms.and(terms.not(below(from)), below(to));
      facts.add(terms.not(inside));
    }
    return facts;
  }

  private Term below(BigInteger bound) {
    return bound.equals(end)
        ? terms.bool(true)
        : terms.binary(Operator.BVULT, key, terms.constant(key.width(), bound));
  }

  private static boolean isConnective(Term term) {
    return term.is(Operator.NOT) || term.is(Operator.AND);
  }

  /** The high bits of an offset key stand for intervals of all of it. */
  private static Term whole(Term compared) {
    Slice slice = Slice.of(compared);
    return isOffset(slice.base()) && slice.end() == slice.base().width() ? slice.base() : compared;
  }

  private static boolean isOffset(Term term) {
    return term.is(Operator.BVADD) && term.operand(1) instanceof Constant;
  }

  private List<BigInteger> changes(Term formula) {
    List<BigInteger> result = changes.get(formula);
    if (result == null) {
      result = isConnective(formula) ? ofConnective(formula) : ofComparison(formula);
      changes.put(formula, result);
    }
    return result;
  }

  private List<BigInteger> ofComparison(Term atom) {
    Term compared = whole(atom.operand(0));
    int free = compared.width() - atom.operand(0).width();
    BigInteger value = ((Constant) atom.operand(1)).value().shiftLeft(free);
    BigInteger from = atom.is(Operator.EQUAL) ? value : BigInteger.ZERO;
    if (isOffset(compared)) {
      hasOffset = true;
      BigInteger offset = ((Constant) compared.operand(1)).value();
      from = Values.truncate(from.subtract(offset), key.width());
    }
    BigInteger to = from.add(atom.is(Operator.EQUAL) ? BigInteger.ONE.shiftLeft(free) : value);
    return to.compareTo(end) <= 0
        ? List.of(from, to)
        : List.of(BigInteger.ZERO, to.subtract(end), from, end);
  }

  /** Sweeps upwards, counting the operands that hold. */
  private List<BigInteger> ofConnective(Term formula) {
    Map<BigInteger, Integer> steps = new TreeMap<>(Map.of(BigInteger.ZERO, 0));
    for (Term operand : formula.operands()) {
      int step = 1;
      for (BigInteger value : changes(operand)) {
        steps.put(value, steps.getOrDefault(value, 0) + step);
        step = -step;
      }
    }
    int needed = formula.is(Operator.NOT) ? 0 : formula.operands().size();
    List<BigInteger> result = new ArrayList<>();
    int holding = 0;
    for (Map.Entry<BigInteger, Integer> step : steps.entrySet()) {
      holding += step.getValue();
      if ((holding == needed) != (result.size() % 2 == 1)) {
        result.add(step.getKey());
      }
    }
    return result;
  }
}
