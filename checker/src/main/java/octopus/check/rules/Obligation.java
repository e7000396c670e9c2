package octopus.check.rules;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import octopus.check.solver.Prover;
import octopus.check.term.Evaluator;
import octopus.check.term.Term;

/**
 * An implication that a proof needs: the premises imply the goal, for all values of the variables.
 *
 * @param subject the TGF or the template that it is about
 * @param failure says what is wrong, given values for which the implication is false
 */
public record Obligation(
    Rule rule,
    String subject,
    List<Term> premises,
    Term goal,
    Function<Evaluator, String> failure) {

  /** Returns only if the implication is proved. */
  public void discharge(Prover prover) {
    Optional<Map<Term, BigInteger>> model = prover.refute(premises, goal);
    if (model.isPresent()) {
      throw new Violation(
          rule, subject + ": " + failure.apply(new Evaluator(model.get())), model.get());
    }
  }
}
