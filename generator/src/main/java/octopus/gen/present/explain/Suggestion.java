package octopus.gen.present.explain;

/** An option with its value. */
public record Suggestion(String option, String value) {
  /** As it is typed in a POSIX shell. */
  public String quoted() {
    boolean plain =
        value
            .chars()
            .allMatch(c -> c < 128 && (Character.isLetterOrDigit(c) || "._=".indexOf(c) >= 0));
    return option + " " + (plain ? value : "'" + value.replace("'", "'\\''") + "'");
  }
}
