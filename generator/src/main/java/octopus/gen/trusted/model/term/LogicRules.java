package octopus.gen.trusted.model.term;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Simplifies the connectives. A conjunction is flat, sorted and free of repeats. */
final class LogicRules {
  private final Terms terms;
  private final Table table;

  LogicRules(Terms terms, Table table) {
    this.terms = terms;
    this.table = table;
  }

  Term not(Term formula) {
    if (formula.width() != Term.BOOLEAN) {
      throw new IllegalArgumentException("a bit-vector is not a formula");
    }
    if (formula instanceof Constant) {
      return terms.bool(formula.isFalse());
    }
    return formula.is(Operator.NOT) ? formula.operand(0) : make(Operator.NOT, List.of(formula));
  }

  Term and(List<Term> formulas) {
    List<Term> flat = new ArrayList<>(formulas.size());
    for (Term formula : formulas) {
      if (formula.isFalse()) {
        return formula;
      } else if (formula.is(Operator.AND)) {
        flat.addAll(formula.operands());
      } else if (!formula.isTrue()) {
        flat.add(formula);
      }
    }
    if (flat.size() < 2) {
      return flat.isEmpty() ? terms.bool(true) : flat.get(0);
    }
    Collections.sort(flat);
    Map<Term, Term> fixed = new HashMap<>();
    for (Term formula : flat) {
      if (fixesValue(formula)) {
        Term other = fixed.put(formula.operand(0), formula);
        if (other != null && !other.equals(formula)) {
          return terms.bool(false);
        }
      }
    }
    List<Term> kept = new ArrayList<>(flat.size());
    for (Term formula : flat) {
      if (formula.is(Operator.NOT)) {
        Term denied = formula.operand(0);
        if (containsAll(flat, denied.conjuncts())) {
          return terms.bool(false);
        }
        if (fixesValue(denied) && fixed.containsKey(denied.operand(0))) {
          continue;
        }
      }
      if (kept.isEmpty() || !kept.get(kept.size() - 1).equals(formula)) {
        kept.add(formula);
      }
    }
    return kept.size() == 1 ? kept.get(0) : make(Operator.AND, kept);
  }

  private static boolean fixesValue(Term formula) {
    return formula.is(Operator.EQUAL) && formula.operand(1) instanceof Constant;
  }

  private static boolean containsAll(List<Term> sorted, List<Term> wanted) {
    for (Term formula : wanted) {
      if (Collections.binarySearch(sorted, formula) < 0) {
        return false;
      }
    }
    return true;
  }

  Term iff(Term a, Term b) {
    if (a.equals(b)) {
      return terms.bool(true);
    }
    if (a instanceof Constant) {
      return a.isTrue() ? b : not(b);
    }
    if (a.is(Operator.NOT)) {
      return not(iff(a.operand(0), b));
    }
    if (b instanceof Constant || b.is(Operator.NOT)) {
      return iff(b, a);
    }
    return make(Operator.EQUAL, a.id() < b.id() ? List.of(a, b) : List.of(b, a));
  }

  Term ite(Term condition, Term then, Term otherwise) {
    if (condition instanceof Constant || then.equals(otherwise)) {
      return condition.isTrue() ? then : otherwise;
    }
    if (condition.is(Operator.NOT)) {
      return ite(condition.operand(0), otherwise, then);
    }
    if (then.is(Operator.ITE) && then.operand(0).equals(condition)) {
      return ite(condition, then.operand(1), otherwise);
    }
    if (otherwise.is(Operator.ITE) && otherwise.operand(0).equals(condition)) {
      return ite(condition, then, otherwise.operand(2));
    }
    if (then.isTrue() || then.isFalse()) {
      return then.isTrue() ? terms.or(condition, otherwise) : terms.and(not(condition), otherwise);
    }
    if (otherwise.isTrue() || otherwise.isFalse()) {
      return otherwise.isTrue() ? terms.implies(condition, then) : terms.and(condition, then);
    }
    if (then.width() == 1
        && then instanceof Constant bit
        && otherwise instanceof Constant
        && fixesValue(condition)
        && condition.operand(0).width() == 1) {
      // A one-bit equality always compares with 1.
      return bit.isZero() ? terms.bvnot(condition.operand(0)) : condition.operand(0);
    }
    return table.application(Operator.ITE, then.width(), 0, List.of(condition, then, otherwise));
  }

  private Term make(Operator operator, List<Term> operands) {
    return table.application(operator, Term.BOOLEAN, 0, operands);
  }
}
