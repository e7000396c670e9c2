package octopus.gen.search.domain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import octopus.gen.search.sums.Sums;
import octopus.gen.trusted.model.term.Application;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Restates, over the variables after a step, what is known of the values before it. Old bits that
 * no variable holds any more are forgotten, or bound existentially if the projection is exact.
 */
public final class Projection {
  private final Terms terms;
  private final Predicate<Variable> unchanged;
  private final Sums sums;
  private final boolean exact;
  private final SliceMap<Term> holders;
  private final Map<Term, Term> restated = new HashMap<>();
  private final Set<Variable> computed = new TreeSet<>();
  private final Map<Term, Term> heldSums = new LinkedHashMap<>();
  private final List<Term> ranges = new ArrayList<>();
  private final Set<Term> lost = new HashSet<>();
  private final Map<Term, Term> approximations = new HashMap<>();
  private final Map<Variable, Variable> bound = new LinkedHashMap<>();

  /**
   * Deals the old bits out to the variables that now hold them.
   *
   * @param unchanged the variables that are kept and mean the same before and after
   * @param values the new value of some variables, over old bits
   */
  public Projection(
      Terms terms,
      Sums sums,
      Predicate<Variable> unchanged,
      Map<Variable, Term> values,
      boolean exact) {
    this.terms = terms;
    this.sums = sums;
    this.unchanged = unchanged;
    this.exact = exact;
    this.holders = new SliceMap<>(terms);
    // Plain copies go first, so that a computed value can be stated in terms of them.
    for (Map.Entry<Variable, Term> value : values.entrySet()) {
      deal(value.getKey(), value.getValue(), false);
    }
    for (Map.Entry<Variable, Term> value : values.entrySet()) {
      deal(value.getKey(), value.getValue(), !exact);
    }
  }

  /**
   * Recovers old bits that are gone from the equations among some facts. If {@code a + b == c} and
   * {@code a} is gone, what was known of {@code a} can be said of {@code c - b}.
   */
  public void solve(List<Term> facts) {
    for (Term fact : exact ? List.<Term>of() : facts) {
      for (int side = 0;
          side < 2 && fact.is(Operator.EQUAL) && fact.operand(0).width() > 1;
          side++) {
        Term known = restate(fact.operand(side));
        if (known != null && restate(fact.operand(1 - side)) == null) {
          hold(fact.operand(1 - side), known);
        }
      }
    }
  }

  /** The existential variables that have been needed so far. */
  public List<Variable> bound() {
    return List.copyOf(bound.values());
  }

  /** The variables that are the first to hold a value whose operands are gone. */
  public Set<Variable> computed() {
    return computed;
  }

  /** One of the values that were given, over the new variables. */
  public Term restateValue(Term value) {
    return sums.normal(Objects.requireNonNull(restate(value)));
  }

  /** What is known of the holders from the shape of what they hold, such as that it was widened. */
  public List<Term> ranges() {
    return ranges;
  }

  /** Whether a formula can be said of the new variables with nothing lost. */
  public boolean keeps(Term formula) {
    return restate(formula) != null;
  }

  /** A formula over the new variables that follows from one over the old. */
  public Term weaken(Term formula) {
    Term result = restate(formula);
    if (result == null) {
      result = approximations.get(formula);
    }
    if (result == null) {
      boolean negated = formula.is(Operator.NOT);
      Term inner = negated ? formula.operand(0) : formula;
      List<Term> parts = new ArrayList<>();
      for (Term part : inner.is(Operator.AND) ? inner.operands() : List.<Term>of()) {
        parts.add(weaken(negated ? terms.not(part) : part));
      }
      result = negated && !parts.isEmpty() ? terms.or(parts) : terms.and(parts);
      approximations.put(formula, result);
    }
    return result;
  }

  private void deal(Variable variable, Term value, boolean computedToo) {
    int top = value.width();
    for (Term part : Slice.parts(value)) {
      boolean wanted =
          Slice.of(part).base() instanceof Variable old
              ? !computedToo && !unchanged.test(old)
              : computedToo && restate(part) == null;
      if (wanted && !(computedToo && holdByDifference(part))) {
        if (computedToo) {
          computed.add(variable);
        }
        hold(part, top == 0 ? variable : terms.extract(variable, top - 1, top - part.width()));
      }
      top -= part.width();
    }
  }

  /**
   * If two totals were a known amount apart and both grow by a word that is then gone, they are
   * still that far apart. Returns whether a sum is held in this way.
   */
  private boolean holdByDifference(Term sum) {
    boolean xor = sum.is(Operator.BVXOR);
    for (Map.Entry<Term, Term> other : heldSums.entrySet()) {
      Term held = other.getKey();
      if (!Sums.isSum(sum) || held.width() != sum.width() || held.is(Operator.BVXOR) != xor) {
        continue;
      }
      for (Operator apart :
          xor ? List.of(Operator.BVXOR) : List.of(Operator.BVSUB, Operator.BVADD)) {
        Term amount = restate(sums.normal(terms.binary(apart, sum, held)));
        if (amount != null) {
          holders.offer(sum, 0, terms.binary(Sums.inverse(apart), amount, other.getValue()));
          lost.clear();
          return true;
        }
      }
    }
    return false;
  }

  /** Notes the holder of a value, and of its operand where the operation can be undone. */
  private void hold(Term value, Term holder) {
    Slice slice = Slice.of(value);
    holders.offer(slice.base(), slice.low(), holder);
    lost.clear();
    if (value.is(Operator.NOT)) {
      hold(value.operand(0), terms.not(holder));
    } else if (value.is(Operator.BVNOT)) {
      hold(value.operand(0), terms.bvnot(holder));
    } else if (Sums.isSum(value)) {
      heldSums.putIfAbsent(value, holder);
      holdOperand((Application) value, holder);
    } else if (value.is(Operator.CONCAT)) {
      holdParts(value, holder);
    }
  }

  private void holdParts(Term value, Term holder) {
    int top = value.width();
    for (Term part : value.operands()) {
      Term bits = terms.extract(holder, top - 1, top - part.width());
      Term known = restate(part);
      if (known == null) {
        hold(part, bits);
      } else {
        ranges.add(terms.equal(bits, known));
      }
      top -= part.width();
    }
  }

  /** Of a sum, a difference or an exclusive or, one operand and the result give the other. */
  private void holdOperand(Application value, Term holder) {
    Term first = restate(value.operand(0));
    Term second = restate(value.operand(1));
    Operator undo = Sums.inverse(value.operator());
    if (first == null && second != null) {
      hold(value.operand(0), terms.binary(undo, holder, second));
    } else if (first != null && second == null) {
      hold(
          value.operand(1),
          value.is(Operator.BVSUB)
              ? terms.binary(Operator.BVSUB, first, holder)
              : terms.binary(undo, holder, first));
    }
  }

  private @Nullable Term restate(Term term) {
    if (term instanceof Constant) {
      return term;
    }
    Term result = restated.get(term);
    if (result == null && !lost.contains(term)) {
      result = restateSlice(Slice.of(term));
      if (result == null) {
        lost.add(term);
      } else {
        restated.put(term, result);
      }
    }
    return result;
  }

  private @Nullable Term restateSlice(Slice slice) {
    List<Term> parts = new ArrayList<>(1);
    for (SliceMap.Range range : holders.lookUp(slice.base(), slice.low(), slice.width())) {
      Term part = range.holder();
      if (part == null) {
        Term whole = restateUnheld(slice.base());
        if (whole == null) {
          return null;
        }
        part = slice.width() == 0 ? whole : terms.extract(whole, range.end() - 1, range.low());
      }
      parts.add(part);
    }
    return parts.size() == 1 ? parts.get(0) : terms.concat(parts);
  }

  private @Nullable Term restateUnheld(Term base) {
    if (base instanceof Variable variable) {
      if (unchanged.test(variable)) {
        return variable;
      }
      if (exact && !bound.containsKey(variable)) {
        String name = "y" + bound.size() + "w" + variable.width();
        bound.put(variable, terms.variable(Role.BOUND, name, variable.width()));
      }
      return bound.get(variable);
    }
    List<Term> operands = new ArrayList<>();
    for (Term operand : base.operands()) {
      Term result = restate(operand);
      if (result == null) {
        return null;
      }
      operands.add(result);
    }
    return operands.equals(base.operands()) ? base : terms.rebuild((Application) base, operands);
  }
}
