package octopus.gen.app.release;

import java.time.Duration;
import java.util.List;
import octopus.gen.app.release.CheckOutcome.Ending;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;

/** What became of each check, in the manifest's order. */
public record Report(List<CheckOutcome> outcomes) {
  /** The report of a run that ended before its checks did, with one entry for the whole. */
  public static Report ofFailure(String manifest, RuntimeException failure) {
    Verdict expect = Verdict.EQUIVALENT;
    return new Report(
        List.of(
            failure instanceof Refusal refusal
                ? CheckOutcome.refused(manifest, expect, refusal, Duration.ZERO)
                : CheckOutcome.undecided(manifest, expect, failure, Duration.ZERO)));
  }

  /** The worst of the outcomes. */
  public Ending ending() {
    Ending worst = Ending.PASSED;
    for (CheckOutcome outcome : outcomes) {
      worst = outcome.ending().compareTo(worst) > 0 ? outcome.ending() : worst;
    }
    return worst;
  }

  /** Whether there is a folder, which takes a certificate for every check. */
  public boolean written() {
    return ending() == Ending.PASSED || ending() == Ending.MISSED;
  }

  public int count(Ending ending) {
    return (int) outcomes.stream().filter(outcome -> outcome.ending() == ending).count();
  }

  /** Every check is undecided if the folder is not confirmed, since none then has evidence. */
  Report unconfirmed(Stopped reason) {
    return new Report(
        outcomes.stream()
            .map(it -> CheckOutcome.undecided(it.name(), it.expect(), reason, it.time()))
            .toList());
  }

  /** The outcomes as JUnit XML. */
  public byte[] junit() {
    return JunitXml.of(this);
  }
}
