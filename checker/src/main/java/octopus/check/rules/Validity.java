package octopus.check.rules;

import java.util.function.Consumer;
import octopus.check.certificate.Certificate;
import octopus.check.certificate.Certificate.Counterexample;
import octopus.check.certificate.Certificate.Proof;
import octopus.check.solver.Cvc5;
import octopus.check.solver.Prover;

/** The rules for a certificate that is well formed. */
public final class Validity {
  private Validity() {}

  /**
   * Returns only if the certificate is valid.
   *
   * @param progress is told of each obligation before it is tried
   */
  public static void check(Certificate certificate, Cvc5 cvc5, Consumer<Obligation> progress) {
    if (certificate.argument() instanceof Proof proof) {
      Prover prover = new Prover(certificate.terms(), cvc5);
      new Conditions(certificate, proof).forEach(progress.andThen(o -> o.discharge(prover)));
    } else {
      Replay.check(certificate, (Counterexample) certificate.argument());
    }
  }

  /** Whether no inputs satisfy {@code assume}, so that the claim says nothing. */
  public static boolean isVacuous(Certificate certificate, Cvc5 cvc5) {
    return certificate.verdict() == Certificate.Verdict.CONDITIONAL
        && cvc5.model(certificate.claim().assume()).isEmpty();
  }
}
