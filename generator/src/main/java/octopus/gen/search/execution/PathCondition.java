package octopus.gen.search.execution;

import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Valuation;
import org.jspecify.annotations.Nullable;

/** What a path has assumed, which is satisfiable. */
record PathCondition(Queries queries, Chain<Queries.Fact> facts) {
  /** This and a formula, or null if bounded effort does not show that both can hold. */
  @Nullable PathCondition and(Term formula) {
    if (formula instanceof Constant) {
      return formula.isTrue() ? this : null;
    }
    return example(formula) == null ? null : assuming(formula);
  }

  /** This and a formula that is known to be consistent with it. */
  PathCondition assuming(Term formula) {
    Chain<Queries.Fact> more = facts;
    for (Term conjunct : formula.conjuncts()) {
      more = queries.with(more, conjunct);
    }
    return new PathCondition(queries, more);
  }

  /** Values for the variables of a formula with which it holds too; null as for {@link #and}. */
  @Nullable Valuation example(Term formula) {
    return queries.example(facts, formula);
  }
}
