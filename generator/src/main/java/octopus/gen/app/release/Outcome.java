package octopus.gen.app.release;

import java.time.Duration;
import java.util.List;
import octopus.gen.app.compare.Result;
import octopus.gen.app.compare.Verdict;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * What became of one check. Its texts hold the user's own, not escaped.
 *
 * @param verdict null if the check was refused or is undecided
 * @param message the result in a few words
 * @param details further lines: what was compared and how it differs, or a refusal's notes
 */
public record Outcome(
    String name,
    Status status,
    Verdict expect,
    @Nullable Verdict verdict,
    String message,
    List<String> details,
    Duration time) {

  /** From best to worst. */
  public enum Status {
    PASSED,
    /** There is a verdict, and it is not the expected one. */
    MISSED,
    UNDECIDED,
    REFUSED
  }

  static Outcome decided(Check check, Result result, Duration time) {
    Verdict verdict = result.verdict();
    boolean met = verdict == check.expect();
    return new Outcome(
        check.name(),
        met ? Status.PASSED : Status.MISSED,
        check.expect(),
        verdict,
        met ? verdict.toString() : verdict + ", but " + check.expect() + " was expected",
        Summary.details(check, result),
        time);
  }

  static Outcome undecided(Check check, Stopped stop, Duration time) {
    String message = "undecided: " + stop.getMessage();
    return new Outcome(
        check.name(), Status.UNDECIDED, check.expect(), null, message, List.of(), time);
  }

  static Outcome refused(Check check, Refusal refusal, Duration time) {
    String message = refusal.position() + ": error: " + refusal.getMessage();
    return new Outcome(
        check.name(), Status.REFUSED, check.expect(), null, message, refusal.notes(), time);
  }
}
