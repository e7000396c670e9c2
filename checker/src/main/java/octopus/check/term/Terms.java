package octopus.check.term;

import static octopus.check.term.Term.BOOLEAN;

import java.math.BigInteger;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes terms, each once and exactly as asked: nothing is simplified here. Callers give operands of
 * the right sorts. Terms from two tables must not be mixed.
 */
public final class Terms {
  private final Map<Term, Term> made = new HashMap<>();
  private final Map<Op, Integer> counts = new EnumMap<>(Op.class);
  private final Term truth = constant(BOOLEAN, BigInteger.ONE);
  private final Term falsity = constant(BOOLEAN, BigInteger.ZERO);

  public Term bool(boolean value) {
    return value ? truth : falsity;
  }

  public Term constant(int sort, BigInteger value) {
    return make(Op.CONST, sort, List.of(), "", value);
  }

  public Term variable(Op kind, String name, int sort) {
    return make(kind, sort, List.of(), name, BigInteger.ZERO);
  }

  public Term apply(Op op, int sort, List<Term> operands) {
    return make(op, sort, operands, "", BigInteger.ZERO);
  }

  public Term call(String function, int sort, List<Term> arguments) {
    return make(Op.APPLY, sort, arguments, function, BigInteger.ZERO);
  }

  /** The {@code width} bits of a term from bit {@code low} upwards. */
  public Term extract(Term bits, int low, int width) {
    return make(Op.EXTRACT, width, List.of(bits), "", BigInteger.valueOf(low));
  }

  /** The concatenation of one or more bit-vectors. */
  public Term concat(List<Term> parts) {
    int width = 0;
    for (Term part : parts) {
      width += part.sort();
    }
    return parts.size() == 1 ? parts.get(0) : apply(Op.CONCAT, width, parts);
  }

  public Term not(Term formula) {
    return apply(Op.NOT, BOOLEAN, List.of(formula));
  }

  /** The conjunction of any number of formulas. */
  public Term and(List<Term> formulas) {
    return junction(Op.AND, formulas, truth);
  }

  /** The disjunction of any number of formulas. */
  public Term or(List<Term> formulas) {
    return junction(Op.OR, formulas, falsity);
  }

  /** The term with other operands, of the same sorts as its own. */
  public Term with(Term term, List<Term> operands) {
    return operands.equals(term.operands())
        ? term
        : make(term.op(), term.sort(), operands, term.name(), term.value());
  }

  private Term junction(Op op, List<Term> formulas, Term neutral) {
    return switch (formulas.size()) {
      case 0 -> neutral;
      case 1 -> formulas.get(0);
      default -> apply(op, BOOLEAN, formulas);
    };
  }

  private Term make(Op op, int sort, List<Term> operands, String name, BigInteger value) {
    int rank = counts.getOrDefault(op, 0);
    Term term = new Term(made.size(), rank, op, sort, operands, name, value);
    Term earlier = made.putIfAbsent(term, term);
    if (earlier != null) {
      return earlier;
    }
    counts.put(op, rank + 1);
    return term;
  }
}
