package octopus.check.kernel;

import java.util.List;

/**
 * What is claimed of every run, with the defaults filled in.
 *
 * @param conditional whether {@code assume} or {@code disagree} was given, whatever its formula
 * @param options the informative options, each as a line of text
 * @param notCompared the informative omissions, each as a line of text
 */
public record Claim(
    Term assume,
    Term bothAccept,
    Term bothReject,
    Term disagree,
    boolean conditional,
    List<String> options,
    List<String> notCompared) {

  /** The formula for the case at hand. */
  public Term formula(boolean leftAccepts, boolean rightAccepts, boolean sameCursor) {
    if (leftAccepts && rightAccepts && sameCursor) {
      return bothAccept;
    }
    return leftAccepts || rightAccepts ? disagree : bothReject;
  }
}
