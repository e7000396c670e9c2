package octopus.gen.compare;

import java.util.List;

/**
 * What is asked about two programs, in the user's own words.
 *
 * @param compare {@code acceptance}, {@code headers}, {@code outputs} or {@code all}
 * @param map each {@code LEFT=RIGHT}
 * @param require each an expression or {@code @FILE}, and likewise for except and assume
 * @param uninitialisedZero whether what was never written is zero, and not arbitrary
 */
public record Question(
    String compare,
    List<String> map,
    List<String> ignore,
    List<String> require,
    List<String> except,
    List<String> assume,
    boolean uninitialisedZero) {

  /** Whether the same packets are accepted, and nothing more. */
  public static final Question ACCEPTANCE =
      new Question("acceptance", List.of(), List.of(), List.of(), List.of(), List.of(), false);
}
