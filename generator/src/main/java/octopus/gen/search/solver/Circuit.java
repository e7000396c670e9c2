package octopus.gen.search.solver;

import static octopus.gen.search.solver.Diagrams.FALSE;
import static octopus.gen.search.solver.Diagrams.TRUE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import octopus.gen.trusted.model.term.Application;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;

/**
 * Decides a formula by bit-blasting it into decision diagrams. Ranges, masks and the sums of a few
 * counters all have small ones: {@code n + 1 == m && !(m < 4) && n == 0} takes a few hundred steps,
 * where a call of Z3 takes as long as a hundred thousand. A value is an array of diagrams, the
 * lowest bit first.
 */
final class Circuit {
  private final BitOrder order;
  private final Diagrams diagrams;
  private final Map<Term, int[]> values = new HashMap<>();

  Circuit(BitOrder order, Diagrams diagrams) {
    this.order = order;
    this.diagrams = diagrams;
  }

  /** The least values that satisfy the formula whose bits were ordered. */
  Optional<Map<Variable, BigInteger>> model(Term formula) {
    int whole = of(formula)[0];
    if (whole == FALSE) {
      return Optional.empty();
    }
    Map<Variable, BigInteger> model = new HashMap<>();
    BitSet set = diagrams.least(whole);
    for (int level = set.nextSetBit(0); level >= 0; level = set.nextSetBit(level + 1)) {
      BitOrder.Bit bit = order.at(level);
      model.put(bit.variable, model.getOrDefault(bit.variable, BigInteger.ZERO).setBit(bit.index));
    }
    return Optional.of(model);
  }

  private int[] of(Term term) {
    int[] value = values.get(term);
    if (value == null) {
      Slice slice = Slice.of(term);
      value = new int[Math.max(1, term.width())];
      if (term instanceof Constant constant) {
        for (int i = 0; i < value.length; i++) {
          value[i] = constant.value().testBit(i) ? TRUE : FALSE;
        }
      } else if (slice.base() instanceof Variable variable) {
        for (int i = 0; i < value.length; i++) {
          value[i] = diagrams.bit(order.level(variable, slice.low() + i));
        }
      } else {
        value = applied((Application) term);
      }
      values.put(term, value);
    }
    return value;
  }

  private int[] applied(Application term) {
    if (term.is(Operator.AND)) {
      return new int[] {all(term.operands())};
    }
    int[] a = of(term.operand(0));
    int[] b = term.operands().size() > 1 ? of(term.operand(1)) : a;
    return switch (term.operator()) {
      case NOT, BVNOT -> complement(a);
      case EQUAL -> new int[] {equal(a, b)};
      case BVULT -> new int[] {less(a, b)};
      case BVSLT -> new int[] {less(biased(a), biased(b))};
      case ITE -> either(a[0], b, of(term.operand(2)));
      case CONCAT -> joined(term);
      case EXTRACT -> Arrays.copyOfRange(a, term.low(), term.low() + term.width());
      case SIGN_EXTEND -> shifted(Arrays.copyOf(a, term.width()), a.length, 0, a[a.length - 1]);
      case BVAND, BVOR, BVXOR -> bitwise(term.operator(), a, b);
      case BVADD -> sum(a, b, FALSE);
      case BVSUB -> sum(a, complement(b), TRUE);
      case BVMUL -> product(a, b);
      case BVUDIV, BVUREM -> divided(a, b, term.is(Operator.BVUDIV));
      case BVSHL -> shifted(a, b, -1, FALSE);
      case BVLSHR -> shifted(a, b, 1, FALSE);
      case BVASHR -> shifted(a, b, 1, a[a.length - 1]);
      case AND, APPLY -> throw new IllegalArgumentException(term.operator().symbol());
    };
  }

  /** By halves, since the cases of a long select would each walk a diagram of all before them. */
  private int all(List<Term> formulas) {
    if (formulas.size() == 1) {
      return of(formulas.get(0))[0];
    }
    int first = all(formulas.subList(0, formulas.size() / 2));
    return first == FALSE
        ? FALSE
        : diagrams.and(first, all(formulas.subList(formulas.size() / 2, formulas.size())));
  }

  private int equal(int[] a, int[] b) {
    int equal = TRUE;
    for (int i = 0; i < a.length && equal != FALSE; i++) {
      equal = diagrams.ite(diagrams.xor(a[i], b[i]), FALSE, equal);
    }
    return equal;
  }

  private int less(int[] a, int[] b) {
    int less = FALSE;
    for (int i = 0; i < a.length; i++) {
      less = diagrams.ite(diagrams.xor(a[i], b[i]), b[i], less);
    }
    return less;
  }

  /** With its sign turned over, a signed number sorts as an unsigned one. */
  private int[] biased(int[] a) {
    int[] result = a.clone();
    result[a.length - 1] = diagrams.not(a[a.length - 1]);
    return result;
  }

  private int[] complement(int[] a) {
    int[] result = new int[a.length];
    for (int i = 0; i < a.length; i++) {
      result[i] = diagrams.not(a[i]);
    }
    return result;
  }

  private int[] either(int condition, int[] then, int[] otherwise) {
    int[] result = new int[then.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = diagrams.ite(condition, then[i], otherwise[i]);
    }
    return result;
  }

  private int[] joined(Term term) {
    int[] result = new int[term.width()];
    int low = result.length;
    for (Term part : term.operands()) {
      low -= part.width();
      System.arraycopy(of(part), 0, result, low, part.width());
    }
    return result;
  }

  private int[] bitwise(Operator operator, int[] a, int[] b) {
    int[] result = new int[a.length];
    for (int i = 0; i < a.length; i++) {
      result[i] =
          switch (operator) {
            case BVAND -> diagrams.and(a[i], b[i]);
            case BVOR -> diagrams.or(a[i], b[i]);
            default -> diagrams.xor(a[i], b[i]);
          };
    }
    return result;
  }

  private int[] sum(int[] a, int[] b, int carryIn) {
    int[] result = new int[a.length];
    int carry = carryIn;
    for (int i = 0; i < a.length; i++) {
      int unlike = diagrams.xor(a[i], b[i]);
      result[i] = diagrams.xor(unlike, carry);
      carry = i + 1 < a.length ? diagrams.ite(unlike, carry, a[i]) : FALSE;
    }
    return result;
  }

  private int[] product(int[] a, int[] b) {
    int[] result = new int[a.length];
    for (int i = 0; i < b.length; i++) {
      if (b[i] != FALSE) {
        result = either(b[i], sum(result, shifted(a, a.length, -i, FALSE), FALSE), result);
      }
    }
    return result;
  }

  /** Long division, which by zero gives what SMT-LIB asks: all ones, and the dividend over. */
  private int[] divided(int[] a, int[] b, boolean wantsQuotient) {
    int[] divisor = Arrays.copyOf(b, b.length + 1);
    int[] rest = new int[divisor.length];
    int[] quotient = new int[a.length];
    for (int i = a.length - 1; i >= 0; i--) {
      rest = shifted(rest, rest.length, -1, a[i]);
      quotient[i] = diagrams.not(less(rest, divisor));
      rest = either(quotient[i], sum(rest, complement(divisor), TRUE), rest);
    }
    return wantsQuotient ? quotient : Arrays.copyOf(rest, a.length);
  }

  /** A barrel shifter, towards the low end if {@code direction} is 1 and the high if it is -1. */
  private int[] shifted(int[] a, int[] distance, int direction, int filling) {
    int[] result = a;
    for (int i = 0; i < distance.length; i++) {
      int by = 1 << Math.min(i, Short.SIZE);
      result = either(distance[i], shifted(result, a.length, direction * by, filling), result);
    }
    return result;
  }

  /** Bit {@code i} is bit {@code i + by} of the low {@code length} bits, or else the filling. */
  private static int[] shifted(int[] a, int length, int by, int filling) {
    int[] result = new int[a.length];
    for (int i = 0; i < a.length; i++) {
      result[i] = i + by >= 0 && i + by < length ? a[i + by] : filling;
    }
    return result;
  }
}
