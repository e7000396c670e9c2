package octopus.gen.app.recheck;

import java.util.List;
import octopus.gen.app.session.Status;
import octopus.gen.present.explain.Differences;
import octopus.gen.trusted.compare.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * What became of an archived verdict.
 *
 * @param status {@code OK} if it stands, {@code DIFFERENT} if it does not, or {@code UNDECIDED}
 * @param same whether the sources still translate to the archived automata and claim
 * @param now the verdict that the checker has confirmed now, if any
 * @param message why, in a few words
 * @param details further lines
 */
public record Standing(
    String name,
    Status status,
    Verdict archived,
    boolean same,
    @Nullable Verdict now,
    String message,
    List<String> details,
    @Nullable Differences differences) {

  /** With no verdict now, for a reason. */
  Standing without(Status ending, String reason) {
    return new Standing(name, ending, archived, same, null, reason, details, null);
  }
}
