package octopus.check.kernel;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static octopus.check.kernel.Term.BOOLEAN;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Makes terms, each once and exactly as asked. Callers give operands of the right sorts. Terms from
 * two tables must not be mixed.
 */
public final class Terms {
  private final Map<List<Object>, Term> made = new HashMap<>();

  /** Each kind of variable is numbered by itself, so a header's fields on both sides lie close. */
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

  /** Replaces variables by terms, all at once. It keeps its results, for terms that share parts. */
  UnaryOperator<Term> substitution(Map<Term, Term> replacements) {
    Map<Term, Term> done = new HashMap<>(replacements);
    BitSet numbers = new BitSet();
    replacements.keySet().forEach(variable -> numbers.set(variable.lowest));
    return term -> substitute(term, numbers, done);
  }

  /** Enters only terms that may mention a variable with one of the numbers. */
  private Term substitute(Term term, BitSet numbers, Map<Term, Term> done) {
    int number = numbers.nextSetBit(term.lowest);
    Term result = number < 0 || number > term.highest ? term : done.get(term);
    if (result == null) {
      List<Term> operands = new ArrayList<>(term.operands);
      operands.replaceAll(operand -> substitute(operand, numbers, done));
      result = make(term.op, term.sort, operands, term.name, term.value);
      done.put(term, result);
    }
    return result;
  }

  private Term junction(Op op, List<Term> formulas, Term neutral) {
    return switch (formulas.size()) {
      case 0 -> neutral;
      case 1 -> formulas.get(0);
      default -> apply(op, BOOLEAN, formulas);
    };
  }

  private Term make(Op op, int sort, List<Term> operands, String name, BigInteger value) {
    List<Term> copy = List.copyOf(operands);
    return made.computeIfAbsent(
        List.of(op, sort, copy, name, value),
        parts -> new Term(op, sort, copy, name, value, counts.merge(op, 1, Integer::sum)));
  }
}
