package octopus.gen.trusted.model.term;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Simplifies arithmetic and bitwise operators. Masks, shifts and powers of two become slices, and
 * low bits that are always zero come out as a constant part of a concatenation.
 */
final class ArithmeticRules {
  private final Terms terms;
  private final Table table;

  ArithmeticRules(Terms terms, Table table) {
    this.terms = terms;
    this.table = table;
  }

  Term complement(Term term) {
    if (term instanceof Constant constant) {
      return terms.constant(term.width(), constant.value().not());
    }
    if (term.is(Operator.CONCAT)) {
      List<Term> parts = new ArrayList<>();
      for (Term part : term.operands()) {
        parts.add(complement(part));
      }
      return terms.concat(parts);
    }
    return term.is(Operator.BVNOT)
        ? term.operand(0)
        : table.application(Operator.BVNOT, term.width(), 0, List.of(term));
  }

  /** At most one operand is a constant. */
  Term binary(Operator operator, Term a, Term b) {
    return switch (operator) {
      case BVAND, BVOR, BVXOR, BVADD, BVMUL ->
          a instanceof Constant || (!(b instanceof Constant) && b.id() < a.id())
              ? commutative(operator, b, a)
              : commutative(operator, a, b);
      case BVSUB -> subtract(a, b);
      case BVUDIV, BVUREM -> divide(operator, a, b);
      case BVSHL, BVLSHR, BVASHR ->
          b instanceof Constant amount
              ? shift(operator, a, Values.distance(amount.value(), a.width()))
              : make(operator, a, b);
      default -> throw new IllegalArgumentException(operator + " is not binary");
    };
  }

  private Term commutative(Operator operator, Term a, Term b) {
    return switch (operator) {
      case BVADD -> add(a, b);
      case BVMUL -> multiply(a, b);
      default -> bitwise(operator, a, b);
    };
  }

  private Term bitwise(Operator operator, Term a, Term b) {
    if (a.equals(b)) {
      return operator == Operator.BVXOR ? terms.constant(a.width(), 0) : a;
    }
    // An exclusive or of whole words is left whole, so that their order can be seen not to matter.
    boolean whole = operator == Operator.BVXOR && !(hasConstantPart(a) && hasConstantPart(b));
    if ((a.is(Operator.CONCAT) || b.is(Operator.CONCAT)) && !whole) {
      List<Term> parts = new ArrayList<>();
      int top = a.width();
      for (Term part : (a.is(Operator.CONCAT) ? a : b).operands()) {
        int low = top - part.width();
        parts.add(
            terms.binary(operator, terms.extract(a, top - 1, low), terms.extract(b, top - 1, low)));
        top = low;
      }
      return terms.concat(parts);
    }
    if (b instanceof Constant mask) {
      return masked(operator, a, mask);
    }
    if (operator == Operator.BVXOR && a.is(Operator.BVNOT)) {
      return complement(terms.binary(operator, a.operand(0), b));
    }
    if (operator == Operator.BVXOR && b.is(Operator.BVNOT)) {
      return complement(terms.binary(operator, a, b.operand(0)));
    }
    return make(operator, a, b);
  }

  private static boolean hasConstantPart(Term term) {
    for (Term part : Slice.parts(term)) {
      if (part instanceof Constant) {
        return true;
      }
    }
    return false;
  }

  /** Treats each run of equal bits in the mask by itself. */
  private Term masked(Operator operator, Term term, Constant mask) {
    List<Term> parts = new ArrayList<>();
    for (int high = term.width() - 1, low; high >= 0; high = low - 1) {
      boolean set = mask.value().testBit(high);
      low = high;
      while (low > 0 && mask.value().testBit(low - 1) == set) {
        low--;
      }
      if (operator == Operator.BVXOR) {
        Term run = terms.extract(term, high, low);
        parts.add(set ? complement(run) : run);
      } else {
        parts.add(terms.extract(set == (operator == Operator.BVAND) ? term : mask, high, low));
      }
    }
    return terms.concat(parts);
  }

  private Term add(Term a, Term b) {
    if (b instanceof Constant constant && constant.isZero()) {
      return a;
    }
    if (a.is(Operator.BVADD) && a.operand(1) instanceof Constant offset) {
      return b instanceof Constant
          ? plus(a.operand(0), plus(offset, b))
          : plus(plus(a.operand(0), b), offset);
    }
    if (b.is(Operator.BVADD) && b.operand(1) instanceof Constant offset) {
      return plus(plus(a, b.operand(0)), offset);
    }
    // Low bits that are constant in both operands are added by themselves. An offset to a plain
    // value is left whole, so that repeated offsets add up.
    int known = Math.min(lowConstantBits(a), lowConstantBits(b));
    if (known > 0) {
      return withLowBitsAdded(a, b, known);
    }
    if (fitsBelow(b, a) || fitsBelow(a, b)) {
      return terms.binary(Operator.BVOR, a, b);
    }
    return make(Operator.BVADD, a, b);
  }

  private Term withLowBitsAdded(Term a, Term b, int bits) {
    int high = a.width() - 1;
    BigInteger low =
        ((Constant) terms.extract(a, bits - 1, 0))
            .value()
            .add(((Constant) terms.extract(b, bits - 1, 0)).value());
    Term above = plus(terms.extract(a, high, bits), terms.extract(b, high, bits));
    return terms.concat(
        plus(above, terms.constant(above.width(), low.shiftRight(bits))),
        terms.constant(bits, low));
  }

  /** Whether a term is plainly zero but for the bits in which another ends with zeros. */
  private boolean fitsBelow(Term low, Term high) {
    int zeros = lowZeros(high);
    return zeros > 0
        && terms.extract(low, low.width() - 1, zeros) instanceof Constant above
        && above.isZero();
  }

  private static int lowConstantBits(Term term) {
    List<Term> parts = Slice.parts(term);
    return parts.get(parts.size() - 1) instanceof Constant last ? last.width() : 0;
  }

  private Term plus(Term a, Term b) {
    return terms.binary(Operator.BVADD, a, b);
  }

  private Term subtract(Term a, Term b) {
    if (a.equals(b)) {
      return terms.constant(a.width(), 0);
    }
    if (b instanceof Constant constant) {
      return plus(a, terms.constant(a.width(), constant.value().negate()));
    }
    if (a.is(Operator.BVADD) && a.operand(1) instanceof Constant offset) {
      return plus(terms.binary(Operator.BVSUB, a.operand(0), b), offset);
    }
    if (b.is(Operator.BVADD) && b.operand(1) instanceof Constant offset) {
      return terms.binary(Operator.BVSUB, terms.binary(Operator.BVSUB, a, b.operand(0)), offset);
    }
    // Nothing is borrowed by low bits that are zero.
    int zeros = Math.min(lowZeros(b), lowConstantBits(a));
    if (zeros == 0) {
      return make(Operator.BVSUB, a, b);
    }
    int high = a.width() - 1;
    return terms.concat(
        terms.binary(Operator.BVSUB, terms.extract(a, high, zeros), terms.extract(b, high, zeros)),
        terms.extract(a, zeros - 1, 0));
  }

  private Term multiply(Term a, Term b) {
    if (b instanceof Constant factor && factor.value().compareTo(BigInteger.ONE) <= 0) {
      return factor.isZero() ? b : a;
    }
    Term even = lowZeros(a) > 0 ? a : b;
    int zeros = lowZeros(even);
    if (zeros == 0) {
      return make(Operator.BVMUL, a, b);
    }
    Term other = terms.extract(even.equals(a) ? b : a, a.width() - zeros - 1, 0);
    return terms.concat(
        terms.binary(Operator.BVMUL, terms.extract(even, a.width() - 1, zeros), other),
        terms.constant(zeros, 0));
  }

  /** How many low bits of a term other than zero are plainly zero; fewer than its width. */
  private static int lowZeros(Term term) {
    List<Term> parts = Slice.parts(term);
    if (parts.get(parts.size() - 1) instanceof Constant last) {
      return last.isZero() ? last.width() : last.value().getLowestSetBit();
    }
    return 0;
  }

  private Term divide(Operator operator, Term a, Term b) {
    if (b instanceof Constant divisor && divisor.value().bitCount() == 1) {
      int bits = divisor.value().getLowestSetBit();
      return operator == Operator.BVUDIV
          ? shift(Operator.BVLSHR, a, bits)
          : terms.binary(Operator.BVAND, a, terms.constant(a.width(), Values.ones(bits)));
    }
    return make(operator, a, b);
  }

  private Term shift(Operator operator, Term term, int distance) {
    int width = term.width();
    if (distance == 0) {
      return term;
    }
    if (operator == Operator.BVASHR) {
      return terms.resize(
          terms.extract(term, width - 1, Math.min(distance, width - 1)), width, true);
    }
    Term zeros = terms.constant(distance, 0);
    if (distance == width) {
      return zeros;
    }
    return operator == Operator.BVSHL
        ? terms.concat(terms.extract(term, width - distance - 1, 0), zeros)
        : terms.concat(zeros, terms.extract(term, width - 1, distance));
  }

  private Term make(Operator operator, Term a, Term b) {
    return table.application(operator, a.width(), 0, List.of(a, b));
  }
}
