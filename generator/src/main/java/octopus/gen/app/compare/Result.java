package octopus.gen.app.compare;

import java.util.Arrays;
import java.util.List;
import octopus.gen.app.session.Version;
import octopus.gen.present.explain.Differences;
import octopus.gen.trusted.compare.ParserPair;
import octopus.gen.trusted.compare.Posed;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.certificate.Certificate;
import octopus.gen.trusted.model.certificate.Provenance;
import org.jspecify.annotations.Nullable;

/** One pair of parsers that was decided. */
public final class Result {
  private static final Provenance NO_SOURCES = new Provenance(null, List.of(), List.of());

  private final Posed posed;
  private final Evidence evidence;
  private byte @Nullable [] certificate;
  private byte @Nullable [] statement;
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

  /** The certificate without its sources and their lines, which have no part in its validity. */
  public byte[] withoutSources() {
    return withoutSources(problem(), evidence);
  }

  /** Whether a certificate would state the same of another problem, apart from the sources. */
  boolean states(Problem other) {
    Evidence none = new Evidence.Proof(List.of());
    if (statement == null) {
      statement = withoutSources(problem(), none);
    }
    return Arrays.equals(statement, withoutSources(other, none));
  }

  private static byte[] withoutSources(Problem problem, Evidence evidence) {
    return Certificate.of(problem, evidence, NO_SOURCES, NO_SOURCES, "");
  }

  /** Null if the claim holds, a side has no parser, or no explanation was asked for. */
  public @Nullable Differences differences() {
    return differences;
  }

  void explained(Differences differences) {
    this.differences = differences;
  }
}
