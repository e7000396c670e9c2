package octopus.check.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.check.term.Op;
import octopus.check.term.Substitution;
import octopus.check.term.Term;
import octopus.check.term.Terms;

/**
 * Quick ways to prove an implication. They never refute one, and the checker would give the same
 * verdicts without them. There are three:
 *
 * <ol>
 *   <li>Each premise, and then the goal, is simplified by the {@link Facts} of the premises before.
 *   <li>The solver gets only the conjuncts that share variables with what is left. Fewer premises
 *       prove less.
 *   <li>The solver is asked once about queries that differ only in the names of their variables.
 * </ol>
 */
final class Shortcuts {
  /** Where the facts of guards begin, after those of true, assume and a TGF. It is only a hint. */
  private static final int FIRST_GUARD = 3;

  private final Terms terms;
  private final Cvc5 cvc5;

  /** The last premises. Obligations come in runs that begin with the same ones. */
  private final List<Term> premises = new ArrayList<>();

  /** The facts of true, which are kept throughout, and then those of each premise. */
  private final List<Facts> facts = new ArrayList<>();

  private final Map<Term, List<Term>> variables = new HashMap<>();
  private final Map<Term, Boolean> impossible = new HashMap<>();

  Shortcuts(Terms terms, Cvc5 cvc5) {
    this.terms = terms;
    this.cvc5 = cvc5;
    facts.add(new Facts(terms, terms.bool(true)));
  }

  /** True only if the premises imply the goal. */
  boolean prove(List<Term> given, Term goal) {
    for (int i = 0; i < given.size(); i++) {
      if (i == premises.size() || !premises.get(i).equals(given.get(i))) {
        Term premise = simplify(given.get(i), i);
        if (premise.equals(terms.bool(false))) {
          return true;
        }
        premises.subList(i, premises.size()).clear();
        facts.subList(i + 1, facts.size()).clear();
        premises.add(given.get(i));
        facts.add(new Facts(terms, premise));
      }
    }
    Term rest = simplify(goal, given.size());
    if (rest.equals(terms.bool(true))) {
      return true;
    }
    // The reason lies near the goal, or else the later premises cannot hold.
    Set<Term> near = new HashSet<>(variables(rest));
    if (!rest.isConstant() && isImpossible(query(rest, near, given.size()))) {
      return true;
    }
    for (int i = FIRST_GUARD; i <= given.size(); i++) {
      for (Term conjunct : facts.get(i).conjuncts()) {
        near.addAll(variables(conjunct));
      }
    }
    return isImpossible(query(rest, near, given.size()));
  }

  private Term simplify(Term formula, int premiseCount) {
    Term simpler = formula;
    for (int i = 0; i <= premiseCount && !simpler.isConstant(); i++) {
      simpler = facts.get(i).simplify(simpler);
    }
    return simpler;
  }

  /**
   * The goal's negation, and each conjunct that a chain of shared variables links to {@code near}.
   */
  private Term query(Term goal, Set<Term> near, int premiseCount) {
    List<Term> query = new ArrayList<>(List.of(terms.not(goal)));
    List<Term> unused = new ArrayList<>();
    for (int i = premiseCount; i > 0; i--) {
      unused.addAll(facts.get(i).conjuncts());
    }
    for (int size = 0; size < query.size(); ) {
      size = query.size();
      List<Term> far = new ArrayList<>();
      for (Term conjunct : unused) {
        if (Collections.disjoint(near, variables(conjunct))) {
          far.add(conjunct);
        } else {
          query.add(conjunct);
          near.addAll(variables(conjunct));
        }
      }
      unused = far;
    }
    return terms.and(query);
  }

  private List<Term> variables(Term formula) {
    return variables.computeIfAbsent(formula, Term::variables);
  }

  private boolean isImpossible(Term query) {
    Map<Term, Term> numbered = new HashMap<>();
    for (Term variable : query.variables()) {
      Op kind = variable.op() == Op.BOUND ? Op.BOUND : Op.FRESH;
      numbered.put(
          variable, terms.variable(kind, Integer.toString(numbered.size()), variable.sort()));
    }
    return impossible.computeIfAbsent(
        new Substitution(terms, numbered).apply(query), renamed -> cvc5.model(renamed).isEmpty());
  }
}
