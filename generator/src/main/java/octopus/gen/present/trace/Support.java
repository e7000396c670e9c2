package octopus.gen.present.trace;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;

/** The parts of variables that give terms their values. An arm that is not taken gives none. */
public final class Support {
  private final Valuation valuation;
  private final Set<Term> seen = new HashSet<>();
  private final List<Slice> slices = new ArrayList<>();

  public Support(Valuation valuation) {
    this.valuation = valuation;
  }

  /** The term that a conditional comes down to. */
  static Term chosenArm(Term term, Valuation valuation) {
    while (term.is(Operator.ITE)) {
      term = term.operand(valuation.holds(term.operand(0)) ? 1 : 2);
    }
    return term;
  }

  public Support add(Term term) {
    if (!seen.add(term) || (term instanceof Variable it && it.role() == Role.FUNCTION)) {
      return this;
    }
    if (term instanceof Variable || (term.is(Operator.EXTRACT) && isVariable(term.operand(0)))) {
      slices.add(Slice.of(term));
    } else if (term.is(Operator.ITE)) {
      add(term.operand(0)).add(term.operand(valuation.holds(term.operand(0)) ? 1 : 2));
    } else if (term.is(Operator.AND) && !valuation.holds(term)) {
      add(falseConjunct(term, valuation, seen));
    } else {
      for (Term operand : term.operands()) {
        add(operand);
      }
    }
    return this;
  }

  /** Slices of variables, in the order in which they were met. */
  List<Slice> slices() {
    return slices;
  }

  public Set<Variable> variables() {
    Set<Variable> variables = new LinkedHashSet<>();
    for (Slice slice : slices) {
      variables.add((Variable) slice.base());
    }
    return variables;
  }

  /**
   * Why a conjunction fails. A reason that is known already adds nothing, and after that a flag
   * that is off says the most: an entry that is absent needs no value.
   */
  static Term falseConjunct(Term conjunction, Valuation valuation, Set<Term> known) {
    Term best = null;
    for (Term conjunct : conjunction.operands()) {
      if (!valuation.holds(conjunct)) {
        if (known.contains(conjunct)) {
          return conjunct;
        }
        best = best == null || isVariable(conjunct) ? conjunct : best;
      }
    }
    return requireNonNull(best);
  }

  private static boolean isVariable(Term term) {
    return term instanceof Variable;
  }
}
