package octopus.gen.app.release;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import octopus.gen.app.compare.Decision;
import octopus.gen.app.compare.Finding;
import octopus.gen.app.compare.Result;
import octopus.gen.app.evidence.Summary;
import octopus.gen.app.session.Status;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * What became of one check. Its texts hold the user's own, not escaped.
 *
 * @param verdict null if the check was refused or is undecided
 * @param message the result in a few words
 * @param details further lines: what was compared and how it differs, or a refusal's notes
 */
public record CheckOutcome(
    String name,
    Ending ending,
    Verdict expect,
    @Nullable Verdict verdict,
    String message,
    List<String> details,
    List<String> warnings,
    Duration time) {

  /** From best to worst. */
  public enum Ending {
    PASSED(Status.OK),
    /** There is a verdict, and it is not the expected one. */
    MISSED(Status.DIFFERENT),
    UNDECIDED(Status.UNDECIDED),
    REFUSED(Status.ERROR);

    private final Status status;

    Ending(Status status) {
      this.status = status;
    }

    public Status status() {
      return status;
    }
  }

  static CheckOutcome decided(Check check, Decision decision, Duration time) {
    Verdict verdict = decision.verdict();
    return new CheckOutcome(
        check.name(),
        verdict == check.expect() ? Ending.PASSED : Ending.MISSED,
        check.expect(),
        verdict,
        Summary.message(verdict, check.expect()),
        Stream.concat(details(decision).stream(), new Finding(decision).explanation().stream())
            .toList(),
        decision.warnings(),
        time);
  }

  static CheckOutcome undecided(String name, Verdict expect, RuntimeException stop, Duration time) {
    String message = "undecided: " + stop.getMessage();
    return new CheckOutcome(
        name, Ending.UNDECIDED, expect, null, message, List.of(), List.of(), time);
  }

  static CheckOutcome refused(String name, Verdict expect, Refusal refusal, Duration time) {
    String message = refusal.position() + ": error: " + refusal.getMessage();
    return new CheckOutcome(
        name, Ending.REFUSED, expect, null, message, refusal.notes(), List.of(), time);
  }

  private static List<String> details(Decision decision) {
    if (!decision.pairing().isWhole()) {
      return Summary.details(decision.only());
    }
    List<String> lines = new ArrayList<>();
    for (Result result : decision.results()) {
      lines.add(result.pair() + ": " + result.verdict());
      Summary.details(result).forEach(line -> lines.add("  " + line));
    }
    decision.open().forEach(open -> lines.add(open.pair() + ": undecided: " + open.reason()));
    return lines;
  }
}
