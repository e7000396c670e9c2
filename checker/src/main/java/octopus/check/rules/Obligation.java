package octopus.check.rules;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import octopus.check.solver.Prover;
import octopus.check.term.Term;

/**
 * An implication that a proof needs: the premises imply the goal, for all values of the variables.
 *
 * @param subject the TGF or the template that it is about
 * @param statement what it says of the subject, in words
 */
public record Obligation(
    Rule rule, String subject, String statement, List<Term> premises, Term goal) {

  /** Returns only if the implication is proved. */
  public void discharge(Prover prover) {
    Optional<Map<Term, BigInteger>> model = prover.refute(premises, goal);
    if (model.isPresent()) {
      throw new Violation(rule, subject + ": it is false that " + statement, model.get());
    }
  }
}
