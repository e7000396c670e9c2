package octopus.gen.search.domain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Values;
import octopus.gen.trusted.model.term.Variable;

/**
 * Finds the linear equations over the integers that some variables satisfy on each of two ways,
 * such as between a count of bytes done and a count of bits left. It guesses the equations of the
 * values seen so far, and asks the solver for values that break one, until there are none.
 */
final class Counters {
  /** The most variables that are related, and the most bits that one of them has. */
  static final int MOST = 8;

  static final int WIDEST = 32;

  private final Terms terms;
  private final List<Variable> variables;

  /** Each has a coefficient for each variable, and last a constant; the sum is zero. */
  private final List<BigInteger[]> equations = new ArrayList<>();

  private Counters(Terms terms, List<Variable> variables) {
    this.terms = terms;
    this.variables = variables;
    for (int i = 0; i <= variables.size(); i++) {
      BigInteger[] unit = new BigInteger[variables.size() + 1];
      Arrays.fill(unit, BigInteger.ZERO);
      unit[i] = BigInteger.ONE;
      equations.add(unit);
    }
  }

  static List<Term> related(
      Terms terms, List<Variable> variables, Premises first, Premises second) {
    Counters counters = new Counters(terms, variables);
    counters.fit(first);
    counters.fit(second);
    return counters.equations.stream().map(counters::formula).toList();
  }

  /** An equation that holds stays as it is while others are combined, so one pass is enough. */
  private void fit(Premises premises) {
    for (int held = 0; held < equations.size(); ) {
      Optional<Valuation> breaking = premises.example(terms.not(formula(equations.get(held))));
      if (breaking.isPresent()) {
        admit(variables.stream().map(it -> breaking.get().of(premises.reduce(it))).toList());
      } else {
        held++;
      }
    }
  }

  /** Gives up one equation, and combines it with the others so that the point satisfies them. */
  private void admit(List<BigInteger> point) {
    BigInteger[] pivot = null;
    for (int i = 0; i < equations.size(); i++) {
      if (sum(equations.get(i), point).signum() == 0) {
        continue;
      }
      if (pivot == null) {
        pivot = equations.remove(i--);
      } else {
        equations.set(i, combined(equations.get(i), pivot, point));
      }
    }
  }

  private static BigInteger[] combined(BigInteger[] a, BigInteger[] b, List<BigInteger> point) {
    BigInteger[] result = new BigInteger[a.length];
    BigInteger divisor = BigInteger.ZERO;
    for (int i = 0; i < a.length; i++) {
      result[i] = a[i].multiply(sum(b, point)).subtract(b[i].multiply(sum(a, point)));
      divisor = divisor.gcd(result[i]);
    }
    for (int i = 0; i < a.length; i++) {
      result[i] = result[i].divide(divisor);
    }
    return result;
  }

  private static BigInteger sum(BigInteger[] equation, List<BigInteger> point) {
    BigInteger sum = equation[point.size()];
    for (int i = 0; i < point.size(); i++) {
      sum = sum.add(equation[i].multiply(point.get(i)));
    }
    return sum;
  }

  /** The positive terms against the negative ones, in enough bits that neither sum wraps. */
  private Term formula(BigInteger[] equation) {
    BigInteger constant = equation[variables.size()];
    BigInteger largest = constant.abs();
    for (int i = 0; i < variables.size(); i++) {
      largest = largest.add(equation[i].abs().multiply(Values.ones(variables.get(i).width())));
    }
    int width = largest.bitLength();
    Term[] sums = {
      terms.constant(width, constant.max(BigInteger.ZERO)),
      terms.constant(width, constant.negate().max(BigInteger.ZERO))
    };
    for (int i = 0; i < variables.size(); i++) {
      Term factor = terms.constant(width, equation[i].abs());
      Term product =
          terms.binary(Operator.BVMUL, terms.resize(variables.get(i), width, false), factor);
      int side = equation[i].signum() < 0 ? 1 : 0;
      sums[side] = terms.binary(Operator.BVADD, sums[side], product);
    }
    return terms.equal(sums[0], sums[1]);
  }
}
