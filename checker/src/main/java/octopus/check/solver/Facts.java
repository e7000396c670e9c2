package octopus.check.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.check.term.Op;
import octopus.check.term.Term;
import octopus.check.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * What one premise says outright: its conjuncts are true, and the sides of its equations equal. A
 * conjunction is opened only when a term within its span is asked about, so the part of a TGF that
 * passes through a step untouched costs nothing.
 */
final class Facts {
  /** A replacement may mention what has a replacement itself. */
  private static final int PASSES = 3;

  private final Terms terms;
  private final Rewrites rewrites;

  /** The premise implies each formula here, and each of {@link #conjuncts}. */
  private final ArrayDeque<Term> unopened = new ArrayDeque<>();

  private final List<Term> conjuncts = new ArrayList<>();

  /** Wherever the premise holds, each key has the value of the term that it maps to. */
  private final Map<Term, Term> equal = new HashMap<>();

  Facts(Terms terms, Term premise) {
    this.terms = terms;
    this.rewrites = new Rewrites(terms);
    learn(premise);
  }

  /** Formulas that the premise implies. */
  List<Term> conjuncts() {
    while (!unopened.isEmpty()) {
      unopened.remove().operands().forEach(this::learn);
    }
    return conjuncts;
  }

  /** A formula that has the value of the given one wherever the premise holds. */
  Term simplify(Term formula) {
    Term simpler = formula;
    for (int pass = 0; pass < PASSES && !simpler.isConstant(); pass++) {
      simpler = simpler.fold(equal, this::known, this::rewrite);
    }
    return simpler;
  }

  private Term rewrite(Term term, List<Term> operands) {
    Term rewritten = rewrites.apply(term, operands);
    Term replacement = rewritten.equals(term) ? null : known(rewritten);
    return replacement == null ? rewritten : replacement;
  }

  private @Nullable Term known(Term term) {
    Term replacement = term.isConstant() ? term : equal.get(term);
    // Goes round the queue until a whole round has opened nothing.
    for (int passed = 0; replacement == null && passed < unopened.size(); passed++) {
      Term conjunction = unopened.remove();
      if (conjunction.span().contains(term.span())) {
        conjunction.operands().forEach(this::learn);
        replacement = equal.get(term);
        passed = -1;
      } else {
        unopened.add(conjunction);
      }
    }
    return replacement;
  }

  private void learn(Term fact) {
    if (fact.isConstant() || terms.bool(true).equals(equal.put(fact, terms.bool(true)))) {
      return;
    }
    (fact.op() == Op.AND ? unopened : conjuncts).add(fact);
    if (fact.op() == Op.NOT) {
      equate(fact.operand(0), terms.bool(false));
    } else if (fact.op() == Op.EQUAL) {
      equate(fact.operand(0), fact.operand(1));
    }
  }

  /**
   * Replaces a variable by a term, anything by a constant, and otherwise the newer by the older.
   */
  private void equate(Term first, Term second) {
    Term a = equal.getOrDefault(first, first);
    Term b = equal.getOrDefault(second, second);
    boolean keepA = worth(a) == worth(b) ? a.id() < b.id() : worth(a) > worth(b);
    Term replaced = keepA ? b : a;
    if (!replaced.isConstant()) {
      equal.put(replaced, keepA ? a : b);
    }
  }

  private static int worth(Term term) {
    return term.isConstant() ? 2 : term.isVariable() ? 0 : 1;
  }
}
