package octopus.gen.trusted.compare;

import java.util.Locale;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence;

/** The three verdicts of the format page, from the strongest to the weakest. */
public enum Verdict {
  EQUIVALENT,
  /** The claim holds, and it has an assumption or excuses a disagreement. */
  CONDITIONAL,
  DIFFERENT;

  public static Verdict of(Claim claim, Evidence evidence) {
    if (evidence instanceof Evidence.Counterexample) {
      return DIFFERENT;
    }
    return claim.isConditional() ? CONDITIONAL : EQUIVALENT;
  }

  /** The verdict on two pairs of parsers together: the weaker. */
  public Verdict and(Verdict other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** The word that users write and read. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
