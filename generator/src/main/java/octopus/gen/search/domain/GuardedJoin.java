package octopus.gen.search.domain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import octopus.gen.search.sums.Leaves;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Substitution;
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
  private final Candidates candidates;
  private final Premises old;
  private final Premises added;
  private final Premises joined;
  private final List<Variable> differing;

  public GuardedJoin(
      Terms terms, Candidates candidates, Premises old, Premises added, Premises joined) {
    this.terms = terms;
    this.candidates = candidates;
    this.old = old;
    this.added = added;
    this.joined = joined;
    this.differing = old.state().bindings().differences(added.state().bindings());
  }

  /**
   * The values of the variables that the join leaves loose: with no value, and no tie to another
   * (gated single assignment: Ottenstein, Ballance and MacCabe, 1990). An output that is set in a
   * loop on one side and after it on the other needs no more than this.
   *
   * @param decides whether a branch can depend on a variable. Other flags are left loose
   */
  public List<Term> ofLoose(Predicate<Variable> decides) {
    Set<Variable> loose = new TreeSet<>(differing);
    for (Variable variable : differing) {
      Term value = joined.reduce(variable);
      List<Variable> free = terms.variables(value);
      if (!free.equals(List.of(variable))) {
        loose.remove(variable);
        free.forEach(loose::remove);
      }
    }
    loose.removeIf(
        it ->
            candidates.isOffset(it)
                || isRelated(it)
                || (it.width() == Term.BOOLEAN && !decides.test(it)));
    Term isOld = loose.isEmpty() ? null : isOld(loose);
    List<Term> facts = new ArrayList<>();
    for (Variable variable : loose) {
      if (isOld == null || terms.variables(isOld).contains(variable)) {
        continue;
      }
      if (isLost(variable)) {
        facts.add(gated(variable, isOld));
      } else {
        addLost(facts, isOld, old.state().equation(terms, variable));
        addLost(facts, terms.not(isOld), added.state().equation(terms, variable));
      }
    }
    return facts;
  }

  private boolean isRelated(Variable variable) {
    for (Term claim : candidates.claimsAbout(variable)) {
      if (joined.state().hasFact(claim)) {
        return true;
      }
    }
    for (Term fact : joined.factsAbout(variable)) {
      if (fact.is(Operator.EQUAL)) {
        return true;
      }
    }
    return isEmpty(variable, old) || isEmpty(variable, added);
  }

  /** Whether each way has a value for a variable, and the join has none. */
  private boolean isLost(Variable variable) {
    return !terms.variables(old.reduce(variable)).contains(variable)
        && !terms.variables(added.reduce(variable)).contains(variable)
        && terms.variables(joined.reduce(variable)).equals(List.of(variable));
  }

  /** The equations of the bits that the join has left free. */
  private Term gated(Variable variable, Term isOld) {
    Term a = old.reduce(variable);
    Term b = added.reduce(variable);
    if (joined.reduce(variable).equals(variable)) {
      return terms.equal(variable, terms.ite(isOld, a, b));
    }
    List<Term> equations = new ArrayList<>();
    for (Term free : Leaves.of(joined.reduce(variable))) {
      int high = Slice.of(free).end() - 1;
      int low = Slice.of(free).low();
      equations.add(
          terms.equal(
              free, terms.ite(isOld, terms.extract(a, high, low), terms.extract(b, high, low))));
    }
    return terms.and(equations);
  }

  /** A condition that tells the two ways apart; if it can be, not by a value that is to be kept. */
  private @Nullable Term isOld(Set<Variable> kept) {
    Term isOld = isOldWithout(kept);
    return isOld == null ? isOldWithout(Set.of()) : isOld;
  }

  private @Nullable Term isOldWithout(Set<Variable> kept) {
    Term isOld = condition(old, added, kept);
    Term isAdded = isOld == null ? condition(added, old, kept) : null;
    return isAdded == null ? isOld : terms.not(isAdded);
  }

  /** What holds on each way, under a condition that tells the two apart. */
  public List<Term> byCases() {
    Term isOld = isOldWithout(Set.of());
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
            isEmpty(variable, added) ? constantsIn(variable, a) : terms.equal(variable, a));
        addLost(
            facts,
            terms.not(isOld),
            isEmpty(variable, old) ? constantsIn(variable, b) : terms.equal(variable, b));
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
  private @Nullable Term condition(Premises one, Premises other, Set<Variable> kept) {
    List<Term> conjuncts = new ArrayList<>();
    for (Variable variable : differing) {
      if (!kept.contains(variable) || !isLost(variable) || variable.width() == Term.BOOLEAN) {
        conjuncts.addAll(one.state().equation(terms, variable).conjuncts());
      }
    }
    conjuncts.sort(Comparator.comparing(it -> terms.variables(it).get(0).width() != Term.BOOLEAN));
    conjuncts.addAll(one.state().facts());
    for (Term conjunct : conjuncts) {
      if (!joined.state().hasFact(conjunct) && !other.allow(other.reduce(conjunct))) {
        return settled(conjunct, one, other);
      }
    }
    return null;
  }

  /**
   * The condition without its temporaries, if it still tells the ways apart. The second operand of
   * {@code a && b} is held in one, of which only {@code a => t == b} is known, and all that depends
   * on it is lost when the next lap overwrites it.
   */
  private Term settled(Term condition, Premises one, Premises other) {
    Map<Variable, Term> values = new HashMap<>();
    for (Variable variable : terms.variables(condition)) {
      if (candidates.claimsAbout(variable).isEmpty()) {
        one.factsAbout(variable).forEach(fact -> noteImpliedValue(fact, variable, values));
      }
    }
    Term plain = new Substitution(terms, values).apply(condition);
    return !plain.equals(condition) && one.imply(plain) && !other.allow(other.reduce(plain))
        ? plain
        : condition;
  }

  private static void noteImpliedValue(Term fact, Variable variable, Map<Variable, Term> values) {
    for (Term part : fact.is(Operator.NOT) ? fact.operand(0).conjuncts() : List.<Term>of()) {
      if (part.is(Operator.NOT) && part.operand(0).is(Operator.EQUAL)) {
        int at = part.operand(0).operands().indexOf(variable);
        if (at >= 0) {
          values.put(variable, part.operand(0).operand(1 - at));
        }
      }
    }
  }

  /** Whether a field is of a header that is not valid, which the join has dealt with. */
  private boolean isEmpty(Variable field, Premises way) {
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
