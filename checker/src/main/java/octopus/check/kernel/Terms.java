package octopus.check.kernel;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static octopus.check.kernel.Term.BOOLEAN;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Makes terms, each once and exactly as asked. Callers give operands of the right sorts. Terms from
 * two tables must not be mixed.
 */
public final class Terms {
  private final Map<Term, Term> made = new HashMap<>();
  private final Map<Op, Integer> counts = new EnumMap<>(Op.class);

  final Term truth = constant(BOOLEAN, ONE);
  final Term falsity = constant(BOOLEAN, ZERO);

  Term bool(boolean value) {
    return value ? truth : falsity;
  }

  Term constant(int sort, BigInteger value) {
    return make(Op.CONST, sort, List.of(), "", value);
  }

  Term variable(Op kind, String name, int sort) {
    return make(kind, sort, List.of(), name, ZERO);
  }

  Term apply(Op op, int sort, List<Term> operands) {
    return make(op, sort, operands, "", ZERO);
  }

  /** An unknown function of the arguments. */
  Term call(String function, int sort, List<Term> arguments) {
    return make(Op.APPLY, sort, arguments, function, ZERO);
  }

  /** The {@code width} bits of a term from bit {@code low} upwards. */
  Term extract(Term bits, int low, int width) {
    return make(Op.EXTRACT, width, List.of(bits), "", BigInteger.valueOf(low));
  }

  Term not(Term formula) {
    return apply(Op.NOT, BOOLEAN, List.of(formula));
  }

  /** The conjunction of any number of formulas. The operator itself needs two. */
  Term and(List<Term> formulas) {
    return junction(Op.AND, formulas, truth);
  }

  /** The disjunction of any number of formulas. */
  Term or(List<Term> formulas) {
    return junction(Op.OR, formulas, falsity);
  }

  /**
   * Replaces variables by terms, all at once. It keeps its results, for terms that share parts, so
   * the replacements must not change afterwards.
   */
  UnaryOperator<Term> substitution(Map<Term, Term> replacements) {
    Map<Term, Term> done = new HashMap<>();
    BitSet ranks = new BitSet();
    replacements.keySet().forEach(variable -> ranks.set(variable.lowestRank));
    // A term whose span has none of these ranks mentions none of the variables.
    Function<Term, @Nullable Term> known =
        term -> {
          int rank = ranks.nextSetBit(term.lowestRank);
          if (rank < 0 || rank > term.highestRank) {
            return term;
          }
          return term.isVariable() ? replacements.getOrDefault(term, term) : done.get(term);
        };
    return root -> root.fold(done, known, (t, x) -> make(t.op, t.sort, x, t.name, t.value));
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
    Term term = new Term(op, sort, List.copyOf(operands), name, value, rank);
    Term earlier = made.putIfAbsent(term, term);
    if (earlier != null) {
      return earlier;
    }
    counts.put(op, rank + 1);
    return term;
  }
}
