package octopus.check.kernel;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An immutable term. {@link Terms} makes each one once, so terms that are written alike are the
 * same object. A record would hash its operands recursively.
 */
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

  /**
   * The least and the greatest rank of the variables that the term mentions. A variable's rank
   * counts the earlier ones of its kind, so a header's fields on both sides lie close together.
   */
  final int lowestRank;

  final int highestRank;

  private final int rank;
  private final int hash;

  /** {@code rank} counts the earlier terms that have this operator. */
  Term(Op op, int sort, List<Term> operands, String name, BigInteger value, int rank) {
    this.op = op;
    this.sort = sort;
    this.operands = operands;
    this.name = name;
    this.value = value;
    int lowest = isVariable() ? rank : Integer.MAX_VALUE;
    int highest = isVariable() ? rank : -1;
    int ranks = 0;
    for (Term operand : operands) {
      lowest = Math.min(lowest, operand.lowestRank);
      highest = Math.max(highest, operand.highestRank);
      ranks = ranks * 1_000_003 + operand.rank;
    }
    this.rank = rank;
    this.hash =
        Arrays.hashCode(
            new int[] {ranks, op.symbol().hashCode(), sort, name.hashCode(), value.hashCode()});
    this.lowestRank = lowest;
    this.highestRank = highest;
  }

  /** Whether they are written alike. Operands that are alike are one object, so this is quick. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Term that
        && hash == that.hash
        && op == that.op
        && sort == that.sort
        && name.equals(that.name)
        && value.equals(that.value)
        && operands.equals(that.operands);
  }

  @Override
  public int hashCode() {
    return hash;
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
    return fold(done, done::get, combine);
  }

  /** The same, but it is a term for which {@code known} has a result that is not entered. */
  <T> T fold(
      Map<Term, T> done, Function<Term, @Nullable T> known, BiFunction<Term, List<T>, T> combine) {
    T whole = known.apply(this);
    if (whole != null) {
      return whole;
    }
    record Visit<R>(Term term, List<R> results) {}
    ArrayDeque<Visit<T>> path = new ArrayDeque<>();
    Term next = this;
    while (true) {
      T result = known.apply(next);
      if (result == null) {
        path.push(new Visit<>(next, new ArrayList<>(next.operands.size())));
      } else if (path.isEmpty()) {
        return result;
      } else {
        path.element().results.add(result);
      }
      Visit<T> top = path.element();
      if (top.results.size() < top.term.operands.size()) {
        next = top.term.operand(top.results.size());
      } else {
        next = path.pop().term;
        done.put(next, combine.apply(next, top.results));
      }
    }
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
