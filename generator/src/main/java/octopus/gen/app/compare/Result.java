package octopus.gen.app.compare;

import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.certificate.Certificate;

/** A comparison that was decided. */
public record Result(Problem problem, Evidence evidence, Sources left, Sources right) {
  public Verdict verdict() {
    if (evidence instanceof Evidence.Counterexample) {
      return Verdict.DIFFERENT;
    }
    return problem.claim().isConditional() ? Verdict.CONDITIONAL : Verdict.EQUIVALENT;
  }

  /** The certificate's bytes, made anew at each call. */
  public byte[] certificate() {
    return Certificate.of(
        problem, evidence, left.provenance(), right.provenance(), Version.current());
  }
}
