package octopus.gen.search.domain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import octopus.gen.search.solver.Equations;
import octopus.gen.search.sums.Sums;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/**
 * A satisfiable conjunction about the stores, the inputs and the buffers.
 *
 * @param bindings equations in solved form: their right sides mention only bits that are free
 * @param facts everything else, sorted; a fact may mention variables that are bound to terms, so
 *     that it can pass unchanged from one TGF to the next
 * @param exists the variables of the role {@code BOUND} that it mentions
 */
public record AbstractState(Bindings bindings, List<Term> facts, List<Variable> exists) {
  public static final AbstractState TOP = new AbstractState(Bindings.NONE, List.of(), List.of());

  /** This, and formulas that are consistent with it. Those that are equations get solved. */
  public AbstractState and(Terms terms, List<Term> formulas) {
    if (formulas.isEmpty()) {
      return this;
    }
    Substitution solved = new Substitution(terms, bindings);
    Set<Term> allFacts = new TreeSet<>(facts);
    List<Term> conjuncts = new ArrayList<>();
    List<Term> equations = new ArrayList<>();
    for (Term formula : formulas) {
      conjuncts.addAll(formula.conjuncts());
    }
    for (Term conjunct : conjuncts) {
      if (Equations.mayBeSolved(conjunct)) {
        equations.add(solved.apply(conjunct));
      }
    }
    Equations further = solve(terms, terms.and(equations));
    for (Term conjunct : conjuncts) {
      if (!further.apply(solved.apply(conjunct)).isTrue()) {
        allFacts.add(conjunct);
      }
    }
    NavigableMap<Variable, Term> changes = new TreeMap<>(further.solutions());
    for (int i = 0; i < bindings.size() && !further.solutions().isEmpty(); i++) {
      Term value = further.apply(bindings.value(i));
      if (!value.equals(bindings.value(i))) {
        changes.put(bindings.variable(i), value);
      }
    }
    return new AbstractState(bindings.with(changes), List.copyOf(allFacts), exists);
  }

  /**
   * Solves the equations of a formula, except those that relate several counters. Solved, such a
   * relation would stand in for a plain field wherever that is mentioned.
   */
  public static Equations solve(Terms terms, Term formula) {
    List<Term> equations = new ArrayList<>(formula.conjuncts());
    boolean some = equations.removeIf(it -> Sums.relatesCounters(terms, it));
    return new Equations(terms, some ? terms.and(equations) : formula);
  }

  public boolean hasFact(Term fact) {
    return Collections.binarySearch(facts, fact) >= 0;
  }

  public Term equation(Terms terms, Variable variable) {
    return terms.equal(variable, bindings.valueOf(variable));
  }

  public List<Term> conjuncts(Terms terms) {
    List<Term> conjuncts = new ArrayList<>(bindings.size() + facts.size());
    for (int i = 0; i < bindings.size(); i++) {
      conjuncts.addAll(terms.equal(bindings.variable(i), bindings.value(i)).conjuncts());
    }
    conjuncts.addAll(facts);
    return conjuncts;
  }
}
