package octopus.gen.app.release;

import java.util.List;
import octopus.gen.app.release.Outcome.Status;

/** What became of each check, in the manifest's order. */
public record Report(List<Outcome> outcomes) {
  /** The worst of the outcomes. */
  public Status status() {
    Status worst = Status.PASSED;
    for (Outcome outcome : outcomes) {
      worst = outcome.status().compareTo(worst) > 0 ? outcome.status() : worst;
    }
    return worst;
  }

  /** Whether there is a folder, which takes a certificate for every check. */
  public boolean written() {
    return status() == Status.PASSED || status() == Status.MISSED;
  }

  public int count(Status status) {
    return (int) outcomes.stream().filter(outcome -> outcome.status() == status).count();
  }

  /** The outcomes as JUnit XML. */
  public byte[] junit() {
    return JunitXml.of(this);
  }
}
