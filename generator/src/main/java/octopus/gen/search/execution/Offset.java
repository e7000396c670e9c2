package octopus.gen.search.execution;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;

/**
 * A number of bits or firings. Two with one base compare with no solver, and of others the solver
 * sees only the summands that they do not share.
 *
 * @param base the sum of {@code summands}
 */
record Offset(Term base, List<Term> summands, long fixed) {
  static Offset zero(Terms terms) {
    return new Offset(terms.constant(Candidate.WIDTH, 0), List.of(), 0);
  }

  Offset plus(long more) {
    return new Offset(base, summands, fixed + more);
  }

  /** This and so many times a count. */
  Offset plus(Terms terms, int times, Term count) {
    if (count instanceof Constant constant) {
      return plus(times * constant.value().longValue());
    }
    Term more =
        terms.binary(
            Operator.BVMUL,
            terms.resize(count, Candidate.WIDTH, false),
            terms.constant(Candidate.WIDTH, times));
    List<Term> all = new ArrayList<>(summands);
    all.add(more);
    return new Offset(terms.binary(Operator.BVADD, base, more), all, fixed);
  }

  boolean isComparable(Offset other) {
    return base.equals(other.base);
  }

  Term term(Terms terms) {
    return terms.binary(Operator.BVADD, base, terms.constant(Candidate.WIDTH, fixed));
  }

  Term equalTo(Terms terms, Offset other) {
    return isComparable(other)
        ? terms.bool(fixed == other.fixed)
        : terms.equal(beyond(terms, other), other.beyond(terms, this));
  }

  Term before(Terms terms, Offset other) {
    return isComparable(other)
        ? terms.bool(fixed < other.fixed)
        : terms.binary(Operator.BVULT, beyond(terms, other), other.beyond(terms, this));
  }

  /** This, less what it shares with another. */
  Term beyond(Terms terms, Offset other) {
    int shared = 0;
    while (shared < Math.min(summands.size(), other.summands.size())
        && summands.get(shared).equals(other.summands.get(shared))) {
      shared++;
    }
    Term rest = terms.constant(Candidate.WIDTH, Math.max(0, fixed - other.fixed));
    for (Term summand : summands.subList(shared, summands.size())) {
      rest = terms.binary(Operator.BVADD, rest, summand);
    }
    return rest;
  }
}
