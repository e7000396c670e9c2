package octopus.gen.app.compare;

import java.util.Locale;

/** The three verdicts of the format page. */
public enum Verdict {
  EQUIVALENT,
  /** The claim holds, and it has an assumption or excuses a disagreement. */
  CONDITIONAL,
  DIFFERENT;

  /** The word that users write and read. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
