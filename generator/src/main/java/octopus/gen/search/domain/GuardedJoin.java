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

  /**
   * The values of the outputs that one side has set before the other, and of which the join knows
   * nothing (gated single assignment: Ottenstein, Ballance and MacCabe, 1990). An output that is
   * set in a loop on one side and after it on the other needs no more than this.
   */
  public List<Term> ofOutputs(Candidates candidates) {
    List<Variable> lost = new ArrayList<>();
    for (Variable variable : differing) {
      if (isLost(variable) && !candidates.isOffset(variable) && isAhead(variable, candidates)) {
        lost.add(variable);
      }
    }
    Term isOld = lost.isEmpty() ? null : isOld();
    List<Term> facts = new ArrayList<>();
    for (Variable variable : lost) {
      if (isOld != null && !terms.variables(isOld).contains(variable)) {
        facts.add(gated(variable, isOld));
      }
    }
    return facts;
  }

  private boolean isAhead(Variable variable, Candidates candidates) {
    for (Term claim : candidates.claimsAbout(variable)) {
      if (!joined.state().hasFact(claim) && !joined.reduce(claim).isTrue()) {
        return variable.width() != Term.BOOLEAN && joined.factsAbout(variable).isEmpty();
      }
    }
    return false;
  }

  /** Whether each way has a value for a variable, and the join has none. */
  private boolean isLost(Variable variable) {
    return !terms.variables(old.reduce(variable)).contains(variable)
        && !terms.variables(added.reduce(variable)).contains(variable)
        && joined.reduce(variable).equals(variable);
  }

  private Term gated(Variable variable, Term isOld) {
    return terms.equal(variable, terms.ite(isOld, old.reduce(variable), added.reduce(variable)));
  }

  /** A condition that tells the two ways apart, if there is one. */
  private @Nullable Term isOld() {
    Term isOld = condition(old, added);
    Term isAdded = isOld == null ? condition(added, old) : null;
    return isAdded == null ? isOld : terms.not(isAdded);
  }

  /** What holds on each way, under a condition that tells the two apart. */
  public List<Term> byCases(Candidates candidates) {
    Term isOld = isOld();
    if (isOld == null) {
      return List.of();
    }
    List<Term> facts = new ArrayList<>();
    for (Variable variable : differing) {
      if (candidates.isOffset(variable)) {
        // Only its distance from the other side's matters, which the plain join keeps.
        continue;
      }
      Term a = old.reduce(variable);
      Term b = added.reduce(variable);
      if (isLost(variable) && !terms.variables(isOld).contains(variable)) {
        facts.add(gated(variable, isOld));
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
