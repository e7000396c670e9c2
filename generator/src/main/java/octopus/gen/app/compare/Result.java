package octopus.gen.app.compare;

import java.util.List;
import octopus.gen.app.session.Version;
import octopus.gen.present.changes.Change;
import octopus.gen.present.explain.Differences;
import octopus.gen.trusted.compare.ParserPair;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import org.jspecify.annotations.Nullable;

/** One pair of parsers that was decided. */
public final class Result {

  private final TranslatedPair translated;
  private final Evidence evidence;
  private byte @Nullable [] certificate;

  private @Nullable Differences differences;
  private List<Change> changes = List.of();

  public Result(TranslatedPair translated, Evidence evidence) {
    this.translated = translated;
    this.evidence = evidence;
  }

  public TranslatedPair translated() {
    return translated;
  }

  public ParserPair pair() {
    return translated.pair();
  }

  public Problem problem() {
    return translated.problem();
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
      certificate = translated.certificate(evidence, Version.current());
    }
    return certificate;
  }

  /** The certificate without its sources and their lines, which have no part in its validity. */
  public byte[] withoutSources() {
    return translated.withoutSources(evidence);
  }

  /** Null if the claim holds, a side has no parser, or no explanation was asked for. */
  public synchronized @Nullable Differences differences() {
    return differences;
  }

  /** What explains a difference of deparsers, if that was asked for. */
  public List<Change> changes() {
    return changes;
  }

  void listed(List<Change> found) {
    this.changes = found;
  }

  /** The first one stands, since work that was left behind may end at any time. */
  synchronized void explained(Differences found) {
    differences = differences == null ? found : differences;
  }
}
