package octopus.gen.search.solver;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/**
 * A conjunction in solved form: each solved variable equals a term over bits that are free, and the
 * residue holds of the free bits. A variable that is solved in part keeps its free bits in its own
 * solution.
 */
public final class Equations {
  private final Terms terms;
  private final Predicate<Variable> solvable;
  private final Map<Variable, Term> solutions = new LinkedHashMap<>();
  private Substitution substitution;
  private Term residue;

  /** Solves what it can of a formula, for the variables that pass the test. */
  public Equations(Terms terms, Term formula, Predicate<Variable> solvable) {
    this.terms = terms;
    this.solvable = solvable;
    this.residue = formula;
    this.substitution = new Substitution(terms, solutions);
    while (solveSome()) {
      substitution = new Substitution(terms, solutions);
    }
  }

  public Equations(Terms terms, Term formula) {
    this(terms, formula, variable -> true);
  }

  /** Whether a formula has the shape of an equation, as a flag and its negation do. */
  public static boolean mayBeSolved(Term formula) {
    boolean negated = formula.is(Operator.NOT);
    Term atom = negated ? formula.operand(0) : formula;
    return atom instanceof Variable
        || (atom.is(Operator.EQUAL) && (!negated || atom.operand(0).width() <= 1));
  }

  public Map<Variable, Term> solutions() {
    return solutions;
  }

  public Term residue() {
    return residue;
  }

  /** A term with the solutions put in. */
  public Term apply(Term term) {
    return substitution.apply(term);
  }

  /** Solves, in one pass, conjuncts that do not get in each other's way. */
  private boolean solveSome() {
    Map<Variable, Term> found = new LinkedHashMap<>();
    Set<Variable> used = new HashSet<>();
    for (Term conjunct : residue.conjuncts()) {
      boolean negated = conjunct.is(Operator.NOT);
      Term atom = negated ? conjunct.operand(0) : conjunct;
      if (atom instanceof Variable) {
        solve(atom, terms.bool(!negated), found, used);
      } else if (mayBeSolved(conjunct)) {
        Term a = atom.operand(0);
        Term b = atom.operand(1);
        if (!solve(b, negated ? opposite(a) : a, found, used)) {
          solve(a, negated ? opposite(b) : b, found, used);
        }
      }
    }
    if (found.isEmpty()) {
      return false;
    }
    Substitution latest = new Substitution(terms, found);
    solutions.replaceAll((variable, solution) -> latest.apply(solution));
    found.forEach(solutions::putIfAbsent);
    residue = latest.apply(residue);
    return true;
  }

  private Term opposite(Term bit) {
    return bit.width() == Term.BOOLEAN ? terms.not(bit) : terms.bvnot(bit);
  }

  private boolean solve(Term unknown, Term value, Map<Variable, Term> found, Set<Variable> used) {
    Slice slice = Slice.of(unknown);
    if (!(slice.base() instanceof Variable variable)
        || !solvable.test(variable)
        || found.containsKey(variable)
        || used.contains(variable)) {
      return false;
    }
    List<Variable> mentioned = terms.variables(value);
    for (Variable other : mentioned) {
      if (found.containsKey(other) || (other.equals(variable) && !isBeside(slice, value))) {
        return false;
      }
    }
    used.addAll(mentioned);
    found.put(variable, slice.width() == variable.width() ? value : spliced(slice, value));
    return true;
  }

  /** Whether a term is other bits of the slice's own variable. */
  private static boolean isBeside(Slice slice, Term term) {
    Slice other = Slice.of(term);
    return term.is(Operator.EXTRACT)
        && other.base().equals(slice.base())
        && (other.end() <= slice.low() || slice.end() <= other.low());
  }

  private Term spliced(Slice slice, Term value) {
    Term whole = slice.base();
    List<Term> parts = new ArrayList<>(3);
    if (slice.end() < whole.width()) {
      parts.add(terms.extract(whole, whole.width() - 1, slice.end()));
    }
    parts.add(value);
    if (slice.low() > 0) {
      parts.add(terms.extract(whole, slice.low() - 1, 0));
    }
    return terms.concat(parts);
  }
}
