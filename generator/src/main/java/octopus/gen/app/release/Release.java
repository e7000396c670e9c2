package octopus.gen.app.release;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Decision;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Result;
import octopus.gen.app.evidence.Bundle;
import octopus.gen.app.output.Destination;
import octopus.gen.app.output.Outputs;
import octopus.gen.app.release.CheckOutcome.Ending;
import octopus.gen.app.session.Checker;
import octopus.gen.app.session.CheckerAnswer;
import octopus.gen.app.session.Steps;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.Formula;
import org.jspecify.annotations.Nullable;

/** Runs a manifest's checks, and stages their evidence once the checker has audited it. */
public final class Release {
  /**
   * What the audit may take beyond its checks' timeouts, which leave no room for a JVM to start.
   */
  private static final Duration AUDIT_ALLOWANCE = Duration.ofMinutes(1);

  private final Steps steps;
  private final Checker checker;
  private final Outputs outputs;
  private final Bundle bundle = new Bundle();
  private final List<Result> results = new ArrayList<>();
  private @Nullable Duration auditTimeout = AUDIT_ALLOWANCE;

  public Release(Steps steps, Checker checker, Outputs outputs) {
    this.steps = steps;
    this.checker = checker;
    this.outputs = outputs;
  }

  /**
   * Runs every check. The folder is staged if each has a verdict and the checker confirms them.
   *
   * @param timeout for each check that has none of its own
   * @throws Refusal if the manifest is bad
   */
  public Report run(Path manifest, Destination folder, @Nullable Duration timeout) {
    List<Check> checks = Manifest.read(manifest);
    checks.forEach(check -> bundle.reserve(check.name()));
    Report report = new Report(checks.stream().map(check -> run(check, timeout)).toList());
    if (!report.written()) {
      return report;
    }
    Path staged = outputs.stage(folder, bundle.files());
    boolean missed = report.ending() == Ending.MISSED;
    try {
      steps.step("the audit", auditTimeout, progress -> audit(staged, missed, progress));
    } catch (Stopped e) {
      outputs.withdraw(folder.option());
      return report.unconfirmed(e);
    }
    outputs.sync(folder);
    return report;
  }

  private CheckOutcome run(Check check, @Nullable Duration usualTimeout) {
    Request request = check.request();
    Duration timeout = request.timeout() == null ? usualTimeout : request.timeout();
    auditTimeout = timeout == null || auditTimeout == null ? null : auditTimeout.plus(timeout);
    // A difference that is expected is no failure, and needs no explanation.
    Comparison comparison = new Comparison(check.expect() == Verdict.DIFFERENT ? 0 : 1, null);
    long began = System.nanoTime();
    try {
      Decision decision =
          steps.step(
              check.name(),
              timeout,
              progress -> comparison.decide(translated(check, progress), progress));
      bundle.add(check.name(), decision, check.expect());
      results.addAll(decision.results());
      return CheckOutcome.decided(check, decision, since(began));
    } catch (Refusal e) {
      return CheckOutcome.refused(check.name(), check.expect(), e, since(began));
    } catch (Stopped e) {
      return CheckOutcome.undecided(check.name(), check.expect(), e, since(began));
    }
  }

  /**
   * A folder with a miss on record must fail its audit by that rule alone. The audit may end there,
   * so its certificates are then confirmed apart.
   */
  private CheckerAnswer audit(Path staged, boolean missed, Progress progress) {
    progress.enter("check");
    CheckerAnswer answer = checker.audit(staged, progress);
    if (missed ? !answer.rule().equals("expect") : !answer.valid()) {
      throw Checker.unconfirmed(answer.message());
    }
    if (missed) {
      results.forEach(result -> checker.submit(result.certificate(), result.verdict()));
      checker.confirm(progress);
    }
    return answer;
  }

  /** A path or a rule may name what only some of a check's profiles have. */
  private static List<TranslatedPair> translated(Check check, Progress progress) {
    Pairing pairing = Comparison.read(check.request(), progress);
    boolean profiled = !check.variant().profile().isEmpty();
    return Comparison.translate(
        pairing.asking(check.variant().narrowed(pairing.question())),
        clause -> profiled && !(clause instanceof Formula),
        progress);
  }

  private static Duration since(long began) {
    return Duration.ofNanos(System.nanoTime() - began);
  }
}
