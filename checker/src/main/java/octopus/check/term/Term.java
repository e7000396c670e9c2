package octopus.check.term;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An immutable term. {@link Terms} makes each one once, so operands are compared by identity; a
 * record would compare and hash them recursively.
 */
public final class Term {
  /** The sort of formulas. Any other sort is the width of a bit-vector. */
  public static final int BOOLEAN = 0;

  private final int id;
  private final Op op;
  private final int sort;
  private final List<Term> operands;
  private final String name;
  private final BigInteger value;
  private final Span span;
  private final int hash;

  Term(int id, int rank, Op op, int sort, List<Term> operands, String name, BigInteger value) {
    this.id = id;
    this.op = op;
    this.sort = sort;
    this.operands = List.copyOf(operands);
    this.name = name;
    this.value = value;
    Span all = isVariable() ? new Span(rank, rank) : Span.EMPTY;
    int mixed = Objects.hash(op.symbol(), sort, name, value);
    for (int i = 0; i < operands.size(); i++) {
      mixed = mixed * 1_000_003 + operands.get(i).id;
      all = all.join(operands.get(i).span);
    }
    this.span = all;
    this.hash = mixed;
  }

  /** A number that no other term has. */
  public int id() {
    return id;
  }

  public Op op() {
    return op;
  }

  public int sort() {
    return sort;
  }

  public List<Term> operands() {
    return operands;
  }

  public Term operand(int index) {
    return operands.get(index);
  }

  /** The name of a variable, or the empty string if its operator and sort identify it. */
  public String name() {
    return name;
  }

  /** The value of a constant, unsigned. True is 1. */
  public BigInteger value() {
    return value;
  }

  /** The lowest bit that an extract takes. */
  public int low() {
    return value.intValue();
  }

  /** The highest bit that an extract takes. */
  public int high() {
    return low() + sort - 1;
  }

  public Span span() {
    return span;
  }

  public boolean isConstant() {
    return op == Op.CONST;
  }

  public boolean isVariable() {
    return operands.isEmpty() && !isConstant();
  }

  /**
   * Computes a result for this term from the results for its operands, bottom up. A term that is in
   * {@code done} is not entered, and each new result is added there.
   */
  public <T> T fold(Map<Term, T> done, BiFunction<Term, List<T>, T> combine) {
    return fold(done, done::get, combine);
  }

  /** The same, but it is a term for which {@code known} has a result that is not entered. */
  public <T> T fold(
      Map<Term, T> done, Function<Term, @Nullable T> known, BiFunction<Term, List<T>, T> combine) {
    T result = known.apply(this);
    if (result != null) {
      return result;
    }
    ArrayDeque<Term> pending = new ArrayDeque<>();
    ArrayDeque<List<T>> partial = new ArrayDeque<>();
    Term term = this;
    List<T> results = new ArrayList<>(operands.size());
    while (true) {
      if (results.size() < term.operands.size()) {
        Term operand = term.operand(results.size());
        result = known.apply(operand);
        if (result == null) {
          pending.push(term);
          partial.push(results);
          term = operand;
          results = new ArrayList<>(operand.operands.size());
          continue;
        }
      } else {
        result = combine.apply(term, results);
        done.put(term, result);
        if (pending.isEmpty()) {
          return result;
        }
        term = pending.pop();
        results = partial.pop();
      }
      results.add(result);
    }
  }

  /** The distinct terms that can be reached from this one, each after its operands. */
  public List<Term> subterms() {
    Map<Term, Term> all = new LinkedHashMap<>();
    fold(all, (term, operands) -> term);
    return new ArrayList<>(all.keySet());
  }

  /** The variables that this term mentions, from left to right. */
  public List<Term> variables() {
    List<Term> variables = subterms();
    variables.removeIf(term -> !term.isVariable());
    return variables;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Term that)) {
      return false;
    }
    boolean same = op == that.op && sort == that.sort && operands.size() == that.operands.size();
    for (int i = 0; same && i < operands.size(); i++) {
      same = operand(i).id == that.operand(i).id;
    }
    return same && name.equals(that.name) && value.equals(that.value);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
