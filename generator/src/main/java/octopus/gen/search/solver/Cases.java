package octopus.gen.search.solver;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import org.jspecify.annotations.Nullable;

/** Chooses what to split a formula on, so that simplification can decide both cases. */
final class Cases {
  private Cases() {}

  /** An atom within the formula's structure, if there is one. */
  static @Nullable Term toSplit(Term formula) {
    Deque<Term> pending = new ArrayDeque<>();
    for (Term conjunct : formula.conjuncts()) {
      pending.addAll((conjunct.is(Operator.NOT) ? conjunct.operand(0) : conjunct).operands());
    }
    return firstAtom(pending);
  }

  /** The operands of a formula's conjuncts, and of the disjunctions among them. */
  static int size(Term formula) {
    int size = 0;
    for (Term conjunct : formula.conjuncts()) {
      size += (conjunct.is(Operator.NOT) ? conjunct.operand(0) : conjunct).operands().size();
    }
    return size;
  }

  private static @Nullable Term firstAtom(Deque<Term> pending) {
    Set<Term> seen = new HashSet<>();
    while (!pending.isEmpty()) {
      Term term = pending.remove();
      boolean connective = term.is(Operator.NOT) || term.is(Operator.AND) || term.is(Operator.ITE);
      if (term.width() == Term.BOOLEAN && !connective) {
        return term;
      }
      if (seen.add(term)) {
        pending.addAll(term.operands());
      }
    }
    return null;
  }
}
