package octopus.gen.trusted.translate.claim;

import java.util.List;

/**
 * What is asked about two parsers. Several formulas of one option are joined: {@code except} by
 * "or", the others by "and".
 *
 * @param map each {@code LEFT=RIGHT}
 * @param uninitialisedZero how both sides were lowered; here it is only recorded
 */
public record ClaimOptions(
    Level compare,
    List<String> map,
    List<String> ignore,
    List<Formula> require,
    List<Formula> except,
    List<Formula> assume,
    boolean uninitialisedZero) {

  /** Whether the same packets are accepted, and nothing more. */
  public static final ClaimOptions ACCEPTANCE =
      new ClaimOptions(
          Level.ACCEPTANCE, List.of(), List.of(), List.of(), List.of(), List.of(), false);

  /**
   * A P4 expression that the user wrote.
   *
   * @param origin what messages call it: the option, or the file that it was read from
   */
  public record Formula(String origin, String text) {}
}
