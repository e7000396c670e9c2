package octopus.check.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.check.term.Op;
import octopus.check.term.Term;
import octopus.check.term.Terms;

/** What one premise says outright: its conjuncts are true, and the sides of its equations equal. */
final class Facts {
  /**
   * A replacement may mention what has a replacement itself, so there is a pass after the first.
   */
  private static final int PASSES = 3;

  private final Terms terms;
  private final Rewrites rewrites;
  private final Term premise;
  private final List<Term> conjuncts = new ArrayList<>();

  /** Wherever the premise holds, each key has the value of the term that it maps to. */
  private final Map<Term, Term> equal = new HashMap<>();

  private boolean learnt;

  Facts(Terms terms, Term premise) {
    this.terms = terms;
    this.rewrites = new Rewrites(terms);
    this.premise = premise;
  }

  /** Formulas that the premise implies, and that together imply it. */
  List<Term> conjuncts() {
    learn();
    return conjuncts;
  }

  /** A formula that has the value of the given one wherever the premise holds. */
  Term simplify(Term formula) {
    if (formula.equals(premise)) {
      return terms.bool(true);
    }
    learn();
    Term simpler = formula;
    for (int pass = 0; pass < PASSES && !simpler.isConstant(); pass++) {
      simpler = simpler.fold(equal, this::rewrite);
    }
    return simpler;
  }

  private Term rewrite(Term term, List<Term> operands) {
    Term rewritten = rewrites.apply(term, operands);
    return equal.getOrDefault(rewritten, rewritten);
  }

  private void learn() {
    if (learnt) {
      return;
    }
    learnt = true;
    ArrayDeque<Term> pending = new ArrayDeque<>(List.of(premise));
    while (!pending.isEmpty()) {
      Term fact = pending.pop();
      if (fact.isConstant() || terms.bool(true).equals(equal.put(fact, terms.bool(true)))) {
        continue;
      }
      if (fact.op() == Op.AND) {
        fact.operands().forEach(pending::push);
        continue;
      }
      conjuncts.add(fact);
      if (fact.op() == Op.NOT) {
        equate(fact.operand(0), terms.bool(false));
      } else if (fact.op() == Op.EQUAL) {
        equate(fact.operand(0), fact.operand(1));
      }
    }
  }

  /** Replaces a variable by a term, and anything by a constant. */
  private void equate(Term first, Term second) {
    Term a = equal.getOrDefault(first, first);
    Term b = equal.getOrDefault(second, second);
    boolean keepA =
        a.isConstant()
            || (b.isVariable() && !a.isVariable())
            || (a.isVariable() == b.isVariable() && !b.isConstant() && a.id() < b.id());
    Term replaced = keepA ? b : a;
    if (!replaced.isConstant()) {
      equal.put(replaced, keepA ? a : b);
    }
  }
}
