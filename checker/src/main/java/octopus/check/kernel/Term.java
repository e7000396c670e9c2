package octopus.check.kernel;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** An immutable term. {@link Terms} makes each once, so those written alike are one object. */
public final class Term {
  /** The sort of formulas. Any other sort is the width of a bit-vector. */
  public static final int BOOLEAN = 0;

  public final Op op;
  public final int sort;
  public final List<Term> operands;

  /** The name of a variable or a function, if it has one, and otherwise the empty string. */
  public final String name;

  /** The unsigned value of a constant, where true is 1, or the lowest bit that an extract takes. */
  public final BigInteger value;

  /** Each variable has a number, and those that the term mentions lie between these two. */
  final int lowest;

  final int highest;

  Term(Op op, int sort, List<Term> operands, String name, BigInteger value, int number) {
    this.op = op;
    this.sort = sort;
    this.operands = operands;
    this.name = name;
    this.value = value;
    int min = isVariable() ? number : Integer.MAX_VALUE;
    int max = isVariable() ? number : -1;
    for (Term operand : operands) {
      min = Math.min(min, operand.lowest);
      max = Math.max(max, operand.highest);
    }
    this.lowest = min;
    this.highest = max;
  }

  public Term operand(int index) {
    return operands.get(index);
  }

  /** The lowest bit that an extract takes. */
  public int low() {
    return value.intValue();
  }

  /** The highest bit that an extract takes. */
  public int high() {
    return low() + sort - 1;
  }

  public boolean isVariable() {
    return operands.isEmpty() && op != Op.CONST;
  }

  /**
   * Computes a result for this term from the results for its operands, bottom up. A term that is in
   * {@code done} is not entered, and each new result is added there.
   */
  public <T> T fold(Map<Term, T> done, BiFunction<Term, List<T>, T> combine) {
    T result = done.get(this);
    if (result == null) {
      List<T> results = new ArrayList<>(operands.size());
      for (Term operand : operands) {
        results.add(operand.fold(done, combine));
      }
      result = combine.apply(this, results);
      done.put(this, result);
    }
    return result;
  }

  /** The distinct terms that can be reached from this one, each after its operands. */
  public List<Term> subterms() {
    Map<Term, Term> all = new LinkedHashMap<>();
    fold(all, (term, operands) -> term);
    return new ArrayList<>(all.keySet());
  }

  /** The variables that this term mentions, from left to right. */
  List<Term> variables() {
    List<Term> variables = subterms();
    variables.removeIf(term -> !term.isVariable());
    return variables;
  }
}
