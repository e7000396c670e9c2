package octopus.check.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import octopus.check.term.Evaluator;
import octopus.check.term.Op;
import octopus.check.term.Term;
import octopus.check.term.Terms;

/** Rewrites that keep a term's value, whatever the values of its variables. */
final class Rewrites {
  /** Flattening a shared operand can double the count at each level. */
  private static final int MAX_SORTED = 64;

  private final Terms terms;

  Rewrites(Terms terms) {
    this.terms = terms;
  }

  /** A term with the value that this one would have with the operands {@code x}. */
  Term apply(Term term, List<Term> x) {
    if (x.isEmpty()) {
      return term;
    }
    if (term.op() != Op.APPLY && allConstant(x)) {
      List<BigInteger> values = new ArrayList<>();
      x.forEach(constant -> values.add(constant.value()));
      return terms.constant(term.sort(), Evaluator.apply(term, values));
    }
    return switch (term.op()) {
      case NOT -> not(x.get(0));
      case AND -> junction(x, true);
      case OR -> junction(x, false);
      case EQUAL -> equal(term, x.get(0), x.get(1));
      case ITE -> {
        if (x.get(0).isConstant() || x.get(1).equals(x.get(2))) {
          yield x.get(0).equals(terms.bool(true)) ? x.get(1) : x.get(2);
        }
        yield terms.with(term, x);
      }
      case EXTRACT -> extract(x.get(0), term.low(), term.sort());
      case CONCAT -> concat(x);
      case BVADD, BVMUL, BVAND, BVOR, BVXOR -> sorted(term, x);
      default -> terms.with(term, x);
    };
  }

  private static boolean allConstant(List<Term> operands) {
    for (Term operand : operands) {
      if (!operand.isConstant()) {
        return false;
      }
    }
    return true;
  }

  private Term not(Term formula) {
    return formula.op() == Op.NOT ? formula.operand(0) : terms.not(formula);
  }

  private Term junction(List<Term> operands, boolean isAnd) {
    List<Term> rest = new ArrayList<>();
    for (Term operand : operands) {
      if (!operand.isConstant()) {
        rest.add(operand);
      } else if (!operand.equals(terms.bool(isAnd))) {
        return operand;
      }
    }
    return isAnd ? terms.and(rest) : terms.or(rest);
  }

  private Term equal(Term term, Term a, Term b) {
    if (a.equals(b)) {
      return terms.bool(true);
    }
    // True and false are the first terms of a table, so they are the older operand.
    Term older = a.id() < b.id() ? a : b;
    Term newer = a.id() < b.id() ? b : a;
    if (older.isConstant() && older.sort() == Term.BOOLEAN) {
      return older.equals(terms.bool(true)) ? newer : not(newer);
    }
    return terms.with(term, List.of(older, newer));
  }

  /**
   * Orders the operands of an associative and commutative operator. A solver takes minutes to find
   * that two orders of a checksum's words give one sum.
   */
  private Term sorted(Term term, List<Term> x) {
    List<Term> flat = new ArrayList<>(x);
    for (int i = 0; i < flat.size(); i++) {
      while (flat.get(i).op() == term.op() && flat.size() <= MAX_SORTED) {
        flat.add(flat.get(i).operand(1));
        flat.set(i, flat.get(i).operand(0));
      }
    }
    if (flat.size() > MAX_SORTED) {
      return terms.with(term, x);
    }
    flat.sort(Comparator.comparingInt(Term::id));
    Term result = flat.get(0);
    for (Term operand : flat.subList(1, flat.size())) {
      result = terms.with(term, List.of(result, operand));
    }
    return result;
  }

  /** Takes from each part of a concatenation the bits that fall within the range. */
  private Term extract(Term bits, int low, int width) {
    List<Term> slices = new ArrayList<>();
    int partLow = bits.sort();
    for (Term part : parts(bits)) {
      partLow -= part.sort();
      int from = Math.max(low, partLow);
      int to = Math.min(low + width, partLow + part.sort());
      if (from < to) {
        slices.add(slice(part, from - partLow, to - from));
      }
    }
    return terms.concat(slices);
  }

  private Term slice(Term bits, int low, int width) {
    if (width == bits.sort()) {
      return bits;
    }
    return switch (bits.op()) {
      case CONST -> terms.constant(width, Evaluator.wrap(bits.value().shiftRight(low), width));
      case EXTRACT -> terms.extract(bits.operand(0), bits.low() + low, width);
      default -> terms.extract(bits, low, width);
    };
  }

  /** Flattens, and joins slices that are neighbours in one term. */
  private Term concat(List<Term> operands) {
    List<Term> flat = new ArrayList<>();
    for (Term operand : operands) {
      for (Term part : parts(operand)) {
        int last = flat.size() - 1;
        if (last >= 0 && follows(flat.get(last), part)) {
          flat.set(last, slice(part.operand(0), part.low(), flat.get(last).sort() + part.sort()));
        } else {
          flat.add(part);
        }
      }
    }
    return terms.concat(flat);
  }

  private static boolean follows(Term upper, Term lower) {
    return upper.op() == Op.EXTRACT
        && lower.op() == Op.EXTRACT
        && upper.operand(0).equals(lower.operand(0))
        && upper.low() == lower.high() + 1;
  }

  private static List<Term> parts(Term bits) {
    return bits.op() == Op.CONCAT ? bits.operands() : List.of(bits);
  }
}
