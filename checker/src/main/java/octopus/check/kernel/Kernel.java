package octopus.check.kernel;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import octopus.check.kernel.Certificate.Counterexample;
import octopus.check.kernel.Certificate.Proof;
import octopus.check.kernel.Certificate.Verdict;

/**
 * The outline: a certificate is valid exactly if {@link StrictJson#read}, {@link #read} and then
 * {@link #check} return.
 */
public final class Kernel {
  /**
   * What the check of a valid certificate found.
   *
   * @param obligations how many were derived
   * @param queries how often cvc5 was asked
   * @param vacuous whether no inputs satisfy {@code assume}, so that the claim says nothing
   */
  public record Valid(Verdict verdict, int obligations, int queries, boolean vacuous) {}

  private Kernel() {}

  /**
   * Reads all of a certificate that has a part in some rule.
   *
   * @throws Unreadable unless it fits the schema of its version
   * @throws Violation unless it is well formed
   */
  public static Certificate read(JsonNode json) {
    // The schema refuses these three too, but in words that help nobody.
    if (!json.path("format").asText().equals("octopus-certificate")) {
      throw new Unreadable("not a certificate: \"format\" is not \"octopus-certificate\"");
    }
    int version = json.path("version").asInt(1);
    if (version != 1 && version != 2) {
      throw new Unreadable("unknown format version " + version + ": this checker reads 1 and 2");
    }
    if (json.has("proof") == json.has("counterexample")) {
      throw new Unreadable("a certificate has exactly one of \"proof\" and \"counterexample\"");
    }
    JsonSchema.named("certificate-" + version).validate(json);
    return WellFormed.read(json);
  }

  /**
   * Checks the proof or the counterexample.
   *
   * @param proofs whether an unsat from cvc5 counts only with a complete proof that it has checked
   * @param millisLeft gives the time that cvc5 may still take
   * @param progress is told of the obligation that is being tried
   * @throws Violation if it is not valid
   * @throws Undecided if cvc5 gives no answer
   */
  public static Valid check(
      Certificate certificate,
      boolean proofs,
      LongSupplier millisLeft,
      Consumer<Obligation> progress) {
    if (certificate.argument() instanceof Counterexample example) {
      Replay.check(certificate, example);
      return new Valid(Verdict.DIFFERENT, 0, 0, false);
    }
    Cvc5 cvc5 = new Cvc5(millisLeft, proofs);
    Prover prover = new Prover(certificate.terms(), cvc5, progress);
    new Conditions(certificate, (Proof) certificate.argument()).forEach(prover::add);
    int obligations = prover.finish();
    Claim claim = certificate.claim();
    // This is only for a warning, so it needs no proof.
    Cvc5 plain = new Cvc5(millisLeft, false);
    boolean vacuous = claim.conditional() && plain.model(claim.assume()).isEmpty();
    Verdict verdict = claim.conditional() ? Verdict.CONDITIONAL : Verdict.EQUIVALENT;
    return new Valid(verdict, obligations, cvc5.queries + plain.queries, vacuous);
  }
}
