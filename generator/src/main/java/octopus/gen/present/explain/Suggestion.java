package octopus.gen.present.explain;

import java.util.List;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.translate.claim.Clause;
import octopus.gen.trusted.translate.claim.Question;

/** An option with its value. */
public record Suggestion(String option, String value) {
  /** What some suggestions would add to a question. */
  public static List<Clause> clauses(List<Suggestion> suggestions) {
    return Question.of(
            suggestions.stream()
                .map(it -> new Claim.Option(it.option.substring(2), it.value))
                .toList(),
            null)
        .clauses();
  }

  /** As it is typed in a POSIX shell. */
  public String quoted() {
    boolean plain =
        value
            .chars()
            .allMatch(c -> c < 128 && (Character.isLetterOrDigit(c) || "._=".indexOf(c) >= 0));
    return option + " " + (plain ? value : "'" + value.replace("'", "'\\''") + "'");
  }
}
