package octopus.check.kernel;

/**
 * What is claimed of every run, with the defaults filled in.
 *
 * @param conditional whether {@code assume} or {@code disagree} was given, whatever its formula
 */
public record Claim(
    Term assume, Term bothAccept, Term bothReject, Term disagree, boolean conditional) {

  /** The formula for the case at hand. */
  public Term formula(boolean leftAccepts, boolean rightAccepts, boolean sameCursor) {
    if (leftAccepts && rightAccepts && sameCursor) {
      return bothAccept;
    }
    return leftAccepts || rightAccepts ? disagree : bothReject;
  }
}
