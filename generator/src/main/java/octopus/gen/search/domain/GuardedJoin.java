package octopus.gen.search.domain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Recovers what a plain {@link Join} of two ways loses, as implications. If one way has {@code
 * valid && x == 1} and the other {@code !valid && x == 2}, it keeps {@code x == (valid ? 1 : 2)}.
 */
public final class GuardedJoin {
  private final Terms terms;
  private final Premises old;
  private final Premises added;
  private final Premises joined;
  private final List<Variable> differing;

  public GuardedJoin(Terms terms, Premises old, Premises added, Premises joined) {
    this.terms = terms;
    this.old = old;
    this.added = added;
    this.joined = joined;
    this.differing = old.state().bindings().differences(added.state().bindings());
  }

  /** What holds on each way, under a condition that tells the two apart, if there is one. */
  public List<Term> byCases(Candidates candidates) {
    Term isOld = condition(old, added);
    if (isOld == null) {
      Term isAdded = condition(added, old);
      if (isAdded == null) {
        return List.of();
      }
      isOld = terms.not(isAdded);
    }
    List<Term> facts = new ArrayList<>();
    for (Variable variable : differing) {
      if (candidates.isOffset(variable)) {
        // Only its distance from the other side's matters, which the plain join keeps.
        continue;
      }
      Term a = old.reduce(variable);
      Term b = added.reduce(variable);
      boolean bothKnown =
          !terms.variables(a).contains(variable) && !terms.variables(b).contains(variable);
      if (bothKnown
          && joined.reduce(variable).equals(variable)
          && !terms.variables(isOld).contains(variable)) {
        facts.add(terms.equal(variable, terms.ite(isOld, a, b)));
      } else if (!joined.reduce(variable).equals(joined.reduce(a))
          || !joined.reduce(a).equals(joined.reduce(b))) {
        addLost(
            facts,
            isOld,
            isEmpty(variable, added, candidates)
                ? constantsIn(variable, a)
                : terms.equal(variable, a));
        addLost(
            facts,
            terms.not(isOld),
            isEmpty(variable, old, candidates)
                ? constantsIn(variable, b)
                : terms.equal(variable, b));
      }
    }
    for (Term fact : old.state().facts()) {
      addLost(facts, isOld, fact);
    }
    for (Term fact : added.state().facts()) {
      addLost(facts, terms.not(isOld), fact);
    }
    return facts;
  }

  /** A conjunct of one way that is false on the other; a flag if there is one. */
  private @Nullable Term condition(Premises one, Premises other) {
    List<Term> conjuncts = new ArrayList<>();
    for (Variable variable : differing) {
      conjuncts.addAll(one.state().equation(terms, variable).conjuncts());
    }
    conjuncts.sort(Comparator.comparing(it -> terms.variables(it).get(0).width() != Term.BOOLEAN));
    conjuncts.addAll(one.state().facts());
    for (Term conjunct : conjuncts) {
      if (!joined.state().hasFact(conjunct) && !other.allow(other.reduce(conjunct))) {
        return conjunct;
      }
    }
    return null;
  }

  /** Whether a field is of a header that is not valid, which the join has dealt with. */
  private static boolean isEmpty(Variable field, Premises way, Candidates candidates) {
    return candidates.guardsOf(field).stream().anyMatch(guard -> way.reduce(guard).isFalse());
  }

  private Term constantsIn(Variable variable, Term value) {
    List<Term> parts = new ArrayList<>(terms.equal(variable, value).conjuncts());
    parts.removeIf(part -> terms.variables(part).size() > 1);
    return terms.and(parts);
  }

  private void addLost(List<Term> facts, Term condition, Term formula) {
    for (Term conjunct : formula.conjuncts()) {
      if (!joined.state().hasFact(conjunct) && !joined.reduce(conjunct).isTrue()) {
        facts.add(terms.implies(condition, conjunct));
      }
    }
  }
}
