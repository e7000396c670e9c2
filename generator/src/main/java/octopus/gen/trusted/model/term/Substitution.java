package octopus.gen.trusted.model.term;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces terms, usually variables, all at once: a replacement is not looked into. It remembers
 * results, so the replacements must not change while it is in use.
 */
public final class Substitution {
  private final Terms terms;
  private final Map<? extends Term, ? extends Term> replacements;
  private final Map<Term, Term> results = new HashMap<>();

  public Substitution(Terms terms, Map<? extends Term, ? extends Term> replacements) {
    this.terms = terms;
    this.replacements = replacements;
  }

  public Term apply(Term term) {
    if (term instanceof Constant || replacements.isEmpty()) {
      return term;
    }
    Term result = replacements.get(term);
    if (result != null) {
      return result;
    }
    if (!(term instanceof Application application)) {
      return term;
    }
    result = results.get(term);
    if (result == null) {
      result = applyToOperands(application);
      results.put(term, result);
    }
    return result;
  }

  private Term applyToOperands(Application term) {
    List<Term> operands = new ArrayList<>(term.operands().size());
    for (Term operand : term.operands()) {
      Term replaced = apply(operand);
      if (term.is(Operator.AND) && replaced.isFalse()) {
        return replaced;
      }
      if (term.is(Operator.ITE) && operands.isEmpty() && replaced instanceof Constant) {
        return apply(term.operand(replaced.isTrue() ? 1 : 2));
      }
      operands.add(replaced);
    }
    return operands.equals(term.operands()) ? term : terms.rebuild(term, operands);
  }
}
