package octopus.check.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import octopus.check.term.Term;
import octopus.check.term.Terms;

/**
 * Decides implications between the formulas of one table. No bound variable may be free in them.
 */
public final class Prover {
  private final Terms terms;
  private final Cvc5 cvc5;
  private final Shortcuts shortcuts;

  public Prover(Terms terms, Cvc5 cvc5) {
    this.terms = terms;
    this.cvc5 = cvc5;
    this.shortcuts = new Shortcuts(terms, cvc5);
  }

  /**
   * Gives values for which the premises hold and the goal does not, or nothing if it is proved that
   * there are none. Such values always come from the query as it was asked.
   *
   * @throws Undecided if neither can be shown
   */
  public Optional<Map<Term, BigInteger>> refute(List<Term> premises, Term goal) {
    if (shortcuts.prove(premises, goal)) {
      return Optional.empty();
    }
    List<Term> query = new ArrayList<>(premises);
    query.add(terms.not(goal));
    return cvc5.model(terms.and(query));
  }
}
