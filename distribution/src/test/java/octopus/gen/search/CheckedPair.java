package octopus.gen.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import octopus.check.tool.CheckerInProcess;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Decision;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Result;
import octopus.gen.app.session.Worker;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.translate.claim.ClaimOption;

/** Two programs at a level of {@code --compare}, whose evidence the checker must confirm. */
record CheckedPair(Subject left, Subject right, String compare) {
  Evidence.Proof proof() {
    return (Evidence.Proof) decide("equivalent");
  }

  Evidence.Counterexample counterexample() {
    return (Evidence.Counterexample) decide("different");
  }

  private Evidence decide(String verdict) {
    List<Claim.Option> question = List.of(ClaimOption.COMPARE.with(compare));
    Result result = decide(Request.of(left, right, question)).only();
    CheckerInProcess checked = CheckerInProcess.check(result.certificate(), verdict);
    assertThat(checked.status()).as(checked.output()).isZero();
    return result.evidence();
  }

  /** Decides a request as the commands do, on a thread with their stack. */
  static Decision decide(Request request) {
    Progress progress = new Progress();
    return Worker.start(
            progress, () -> Comparison.PLAIN.decide(Comparison.read(request, progress), progress))
        .await(request.timeout());
  }
}
