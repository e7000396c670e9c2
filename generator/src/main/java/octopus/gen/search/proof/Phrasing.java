package octopus.gen.search.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.search.domain.AbstractState;
import octopus.gen.search.domain.Premises;
import octopus.gen.search.sums.Leaves;
import octopus.gen.search.sums.Sums;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Application;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/** Says the facts of a finished proof in forms that mean the same and are quicker to check. */
final class Phrasing {
  /** A sum of fewer flags than this is checked at once in any form. */
  private static final int MANY_FLAGS = 4;

  /** The circuit for an equation of this many bits takes longer than a query of its own. */
  private static final int WIDE = 4096;

  /** The checker asks a query by itself from a hundred terms on, and each sample is three. */
  private static final int SAMPLES = 34;

  private final Terms terms;
  private final Sums sums;
  private final Map<Term, Term> phrased = new HashMap<>();

  private boolean counted;

  /** For each flag, in how many sums it is. */
  private final Map<Term, Integer> uses = new HashMap<>();

  /** The facts are those of every TGF. */
  Phrasing(Terms terms, Sums sums, List<List<Term>> facts) {
    this.terms = terms;
    this.sums = sums;
    facts.forEach(this::of);
    if (!uses.isEmpty()) {
      // The first pass has counted the uses, by which the second orders the flags.
      phrased.clear();
      counted = true;
    }
  }

  /**
   * The same knowledge without the facts about many flags that follow from the rest. Each step
   * restates those, and each restatement is a sum for cvc5 to sort.
   */
  static AbstractState withoutIdleSums(Terms terms, Premises premises) {
    AbstractState state = premises.state();
    List<Term> sums = new ArrayList<>(state.facts());
    sums.removeIf(fact -> flagsIn(fact) < MANY_FLAGS);
    sums.sort(Comparator.comparingLong(fact -> -flagsIn(fact)));
    for (Term fact : sums) {
      List<Term> facts = new ArrayList<>(state.facts());
      facts.remove(fact);
      Premises rest = premises.of(new AbstractState(state.bindings(), facts, state.exists()));
      state = rest.mayAllow(terms.not(rest.reduce(fact))) ? state : rest.state();
    }
    return state;
  }

  /** How many flags a fact has, if it adds any. */
  private static long flagsIn(Term fact) {
    Set<Term> parts = Reachable.from(List.of(fact), Term::operands);
    return parts.stream().anyMatch(it -> it.is(Operator.BVADD))
        ? Leaves.of(fact).stream().filter(it -> it.width() == 1).count()
        : 0;
  }

  List<Term> of(List<Term> facts) {
    List<Term> result = new ArrayList<>(facts.size());
    for (Term fact : facts) {
      result.add(of(fact));
      if (fact.is(Operator.EQUAL)
          && fact.operand(0).width() >= WIDE
          && (fact.operand(0) instanceof Variable || fact.operand(1) instanceof Variable)) {
        addSamples(fact, result);
      }
    }
    return result;
  }

  /**
   * cvc5 substitutes an equation only at the top of a query, and builds a circuit for one in a
   * batch of small queries. So the equation of two long varbits is followed by those of some of
   * their bits, which it implies, until no query about it is small.
   */
  private void addSamples(Term equation, List<Term> facts) {
    for (int bit = 0; bit < SAMPLES; bit++) {
      Term one = terms.extract(equation.operand(0), bit, bit);
      facts.add(terms.equal(one, terms.extract(equation.operand(1), bit, bit)));
    }
  }

  private Term of(Term term) {
    if (!(term instanceof Application application) || Slice.of(term).base() instanceof Variable) {
      return term;
    }
    Term result = phrased.get(term);
    if (result == null) {
      result = term.is(Operator.BVADD) || term.is(Operator.BVSUB) ? ofSum(term) : term;
      if (result.equals(term)) {
        List<Term> operands = new ArrayList<>(term.operands());
        for (int i = 0; i < operands.size(); i++) {
          operands.set(i, of(operands.get(i)));
        }
        result = operands.equals(term.operands()) ? term : terms.rebuild(application, operands);
      }
      phrased.put(term, result);
    }
    return result;
  }

  /**
   * Writes a sum of flags as a counter that is stepped for each in turn, and no wider than it need
   * be: {@code a + b} is {@code b ? n + 1 : n}, where n is {@code a ? 1 : 0}. That is the
   * sequential counter of Sinz (2005). The flag that stays longest is counted first, so that the
   * counter of each TGF is a part of the one before. cvc5 would sort the addends of a plain sum
   * anew in each query.
   */
  private Term ofSum(Term sum) {
    int width = sum.width();
    List<Flag> flags = new ArrayList<>();
    Term rest = terms.constant(width, 0);
    BigInteger most = BigInteger.ZERO;
    for (Map.Entry<Term, BigInteger> addend : sums.addends(sum, false).entrySet()) {
      Term multiple =
          terms.binary(Operator.BVMUL, addend.getKey(), terms.constant(width, addend.getValue()));
      List<Term> leaves = List.copyOf(Leaves.of(multiple));
      if (leaves.size() == 1
          && leaves.get(0).width() == 1
          && valueAt(multiple, leaves.get(0), 0) instanceof Constant clear
          && valueAt(multiple, leaves.get(0), 1) instanceof Constant set) {
        BigInteger weight = set.value().subtract(clear.value());
        flags.add(new Flag(leaves.get(0), weight));
        most = most.add(weight.abs());
        multiple = weight.signum() < 0 ? set : clear;
      }
      rest = terms.binary(Operator.BVADD, rest, multiple);
    }
    if (flags.size() < MANY_FLAGS) {
      return sum;
    }
    for (Flag flag : counted ? List.<Flag>of() : flags) {
      uses.merge(flag.bit(), 1, Integer::sum);
    }
    flags.sort(Comparator.comparingInt(it -> -uses.getOrDefault(it.bit(), 0)));
    Term count = terms.constant(Math.min(width, Math.max(2, most.bitLength())), 0);
    for (Flag flag : flags) {
      Term counts = terms.equal(flag.bit(), terms.constant(1, flag.weight().signum() < 0 ? 0 : 1));
      Term step = terms.constant(count.width(), flag.weight().abs());
      count = terms.ite(counts, terms.binary(Operator.BVADD, count, step), count);
    }
    return terms.binary(Operator.BVADD, terms.resize(count, width, false), rest);
  }

  private record Flag(Term bit, BigInteger weight) {}

  private Term valueAt(Term term, Term bit, int value) {
    return new Substitution(terms, Map.of(bit, terms.constant(1, value))).apply(term);
  }
}
