package octopus.check.term;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Replaces variables by terms, all at once. Its results are kept, for terms that share parts. */
public final class Substitution {
  private final Terms terms;
  private final Map<Term, Term> done;
  private final TreeSet<Integer> ranks = new TreeSet<>();

  public Substitution(Terms terms, Map<Term, Term> replacements) {
    this.terms = terms;
    this.done = new HashMap<>(replacements);
    for (Term variable : replacements.keySet()) {
      ranks.add(variable.span().low());
    }
  }

  public Term apply(Term term) {
    return term.fold(done, this::known, terms::with);
  }

  /** A term whose span has none of the ranks mentions none of the variables. */
  private @Nullable Term known(Term term) {
    Integer rank = ranks.ceiling(term.span().low());
    return rank == null || rank > term.span().high() ? term : done.get(term);
  }
}
