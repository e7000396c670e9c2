package octopus.gen.app.compare;

import octopus.gen.app.session.Version;
import octopus.gen.present.explain.Differences;
import octopus.gen.trusted.compare.ParserPair;
import octopus.gen.trusted.compare.Posed;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import org.jspecify.annotations.Nullable;

/** One pair of parsers that was decided. */
public final class Result {
  private final Posed posed;
  private final Evidence evidence;
  private byte @Nullable [] certificate;
  private @Nullable Differences differences;

  Result(Posed posed, Evidence evidence) {
    this.posed = posed;
    this.evidence = evidence;
  }

  public Posed posed() {
    return posed;
  }

  public ParserPair pair() {
    return posed.pair();
  }

  public Problem problem() {
    return posed.problem();
  }

  public Evidence evidence() {
    return evidence;
  }

  public Verdict verdict() {
    return Verdict.of(problem().claim(), evidence);
  }

  /** The certificate's bytes, which are not to be changed. */
  public byte[] certificate() {
    if (certificate == null) {
      certificate = posed.certificate(evidence, Version.current());
    }
    return certificate;
  }

  /** Null if the claim holds, a side has no parser, or no explanation was asked for. */
  public @Nullable Differences differences() {
    return differences;
  }

  void explained(Differences differences) {
    this.differences = differences;
  }
}
