package octopus.gen.search.counterexample;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;

/**
 * When a term has one value whatever the unknown functions give: three-valued evaluation (Kleene,
 * 1952), with each application as the unknown value. It may miss such cases, and never claims one
 * falsely.
 */
final class ThreeValued {
  private final Terms terms;
  private final Map<Term, Term> results = new HashMap<>();

  ThreeValued(Terms terms) {
    this.terms = terms;
  }

  Term of(Term term) {
    if (term.is(Operator.APPLY) || terms.functions(term).isEmpty()) {
      return terms.bool(!term.is(Operator.APPLY));
    }
    Term result = results.get(term);
    if (result == null) {
      result = ofOperands(term);
      results.put(term, result);
    }
    return result;
  }

  private Term ofOperands(Term term) {
    if (term.is(Operator.ITE)) {
      Term then = of(term.operand(1));
      return terms.and(of(term.operand(0)), terms.ite(term.operand(0), then, of(term.operand(2))));
    }
    List<Term> all = new ArrayList<>();
    List<Term> enough = new ArrayList<>();
    for (Term operand : term.operands()) {
      all.add(of(operand));
      if (term.is(Operator.AND)) {
        enough.add(terms.and(of(operand), terms.not(operand)));
      }
    }
    enough.add(terms.and(all));
    return terms.or(enough);
  }
}
