package octopus.gen.search.solver;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/** Chooses what to split a formula on, so that simplification can decide both cases. */
final class Cases {
  private Cases() {}

  /** An atom within the formula's structure, or else the top bit of a value held to a range. */
  static @Nullable Term toSplit(Terms terms, Term formula) {
    Deque<Term> pending = new ArrayDeque<>();
    Term ranged = null;
    for (Term conjunct : formula.conjuncts()) {
      Term asserted = conjunct.is(Operator.NOT) ? conjunct.operand(0) : conjunct;
      pending.addAll(asserted.operands());
      if (ranged == null && isRange(asserted)) {
        ranged = Slice.parts(asserted.operand(0)).get(0);
      }
    }
    Term atom = firstAtom(pending);
    if (atom != null || ranged == null) {
      return atom;
    }
    int top = ranged.width() - 1;
    return terms.equal(terms.extract(ranged, top, top), terms.constant(1, 1));
  }

  /** The operands of a formula's conjuncts, and of the disjunctions among them. */
  static int size(Term formula) {
    int size = 0;
    for (Term conjunct : formula.conjuncts()) {
      size += (conjunct.is(Operator.NOT) ? conjunct.operand(0) : conjunct).operands().size();
    }
    return size;
  }

  private static boolean isRange(Term atom) {
    return atom.is(Operator.BVULT)
        && atom.operand(1) instanceof Constant
        && Slice.of(Slice.parts(atom.operand(0)).get(0)).base() instanceof Variable;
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
