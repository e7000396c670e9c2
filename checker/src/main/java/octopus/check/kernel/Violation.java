package octopus.check.kernel;

import java.math.BigInteger;
import java.util.Map;

/** The certificate breaks a rule. The message holds the certificate's names, unescaped. */
public final class Violation extends RuntimeException {
  private final Rule rule;
  private final transient Map<Term, BigInteger> model;

  Violation(Rule rule, String message, Map<Term, BigInteger> model) {
    super(message);
    this.rule = rule;
    this.model = model;
  }

  public Rule rule() {
    return rule;
  }

  /** Values of the variables for which a condition fails. Empty for the other rules. */
  public Map<Term, BigInteger> model() {
    return model;
  }
}
