package octopus.gen.trusted.model.term;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Simplifies comparisons of bit-vectors. An equality is split where its operands are joined, has
 * its constant second, and compares a single bit with 1 only.
 */
final class ComparisonRules {
  private final Terms terms;
  private final Table table;

  ComparisonRules(Terms terms, Table table) {
    this.terms = terms;
    this.table = table;
  }

  Term equal(Term a, Term b) {
    if (a.equals(b)) {
      return terms.bool(true);
    }
    if (b instanceof Constant constant) {
      return a instanceof Constant ? terms.bool(false) : equalToConstant(a, constant);
    }
    if (a instanceof Constant constant) {
      return equalToConstant(b, constant);
    }
    if (a.is(Operator.CONCAT) && isSplittable(b)) {
      return partByPart(a, b);
    }
    if (b.is(Operator.CONCAT) && isSplittable(a)) {
      return partByPart(b, a);
    }
    if (a.is(Operator.BVNOT) && b.is(Operator.BVNOT)) {
      return equal(a.operand(0), b.operand(0));
    }
    if (withoutOffset(a).equals(withoutOffset(b))) {
      return terms.bool(false);
    }
    if (hasOffset(a) && hasOffset(b) && a.operand(1).equals(b.operand(1))) {
      return equal(a.operand(0), b.operand(0));
    }
    return a.id() < b.id() ? make(Operator.EQUAL, a, b) : make(Operator.EQUAL, b, a);
  }

  private static boolean isSplittable(Term term) {
    return term instanceof Variable || term.is(Operator.EXTRACT) || term.is(Operator.CONCAT);
  }

  private static boolean hasOffset(Term term) {
    return term.is(Operator.BVADD) && term.operand(1) instanceof Constant;
  }

  private static Term withoutOffset(Term term) {
    return hasOffset(term) ? term.operand(0) : term;
  }

  private Term equalToConstant(Term term, Constant constant) {
    if (term.is(Operator.CONCAT)) {
      return partByPart(term, constant);
    }
    if (term.is(Operator.BVNOT)) {
      return equal(term.operand(0), terms.bvnot(constant));
    }
    if (hasOffset(term)) {
      return equal(term.operand(0), terms.binary(Operator.BVSUB, constant, term.operand(1)));
    }
    if (term.is(Operator.BVXOR) && term.operand(1) instanceof Constant mask) {
      return equal(term.operand(0), terms.binary(Operator.BVXOR, constant, mask));
    }
    if (constant.isZero() && (term.is(Operator.BVXOR) || term.is(Operator.BVSUB))) {
      return equal(term.operand(0), term.operand(1));
    }
    if (term.is(Operator.ITE)
        && (term.operand(1) instanceof Constant || term.operand(2) instanceof Constant)) {
      return terms.ite(
          term.operand(0), equal(term.operand(1), constant), equal(term.operand(2), constant));
    }
    if (term.width() == 1 && constant.isZero()) {
      return terms.not(equal(term, terms.constant(1, 1)));
    }
    return make(Operator.EQUAL, term, constant);
  }

  private Term partByPart(Term joined, Term other) {
    List<Term> equalities = new ArrayList<>();
    int top = joined.width();
    for (Term part : joined.operands()) {
      equalities.add(equal(part, terms.extract(other, top - 1, top - part.width())));
      top -= part.width();
    }
    return terms.and(equalities);
  }

  Term less(Operator operator, Term a, Term b) {
    if (a.equals(b)) {
      return terms.bool(false);
    }
    if (operator == Operator.BVSLT) {
      return make(operator, a, b);
    }
    if (b instanceof Constant bound && bound.value().compareTo(BigInteger.ONE) <= 0) {
      return bound.isZero() ? terms.bool(false) : equal(a, terms.constant(a.width(), 0));
    }
    if (a instanceof Constant bound) {
      // One form for c < b and b <= c, so that the two are seen to be opposites.
      Term next = terms.constant(a.width(), bound.value().add(BigInteger.ONE));
      return bound.isOnes() ? terms.bool(false) : terms.not(terms.binary(operator, b, next));
    }
    int rest = a.width() - Math.min(constantPrefix(a), constantPrefix(b));
    if (rest == a.width()) {
      return make(operator, a, b);
    }
    Term highA = terms.extract(a, a.width() - 1, rest);
    Term highB = terms.extract(b, a.width() - 1, rest);
    return highA.equals(highB)
        ? terms.binary(operator, terms.extract(a, rest - 1, 0), terms.extract(b, rest - 1, 0))
        : terms.binary(operator, highA, highB);
  }

  private static int constantPrefix(Term term) {
    Term first = term.is(Operator.CONCAT) ? term.operand(0) : term;
    return first instanceof Constant ? first.width() : 0;
  }

  private Term make(Operator operator, Term a, Term b) {
    return table.application(operator, Term.BOOLEAN, 0, List.of(a, b));
  }
}
