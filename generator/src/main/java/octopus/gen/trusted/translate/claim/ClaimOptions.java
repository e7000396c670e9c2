package octopus.gen.trusted.translate.claim;

import java.util.List;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.target.Target;
import org.jspecify.annotations.Nullable;

/**
 * What is asked about two parsers. Several formulas of one option are joined: {@code except} by
 * "or", the others by "and".
 *
 * @param map each {@code LEFT=RIGHT}
 * @param left how the left side was lowered, and likewise {@code right}
 */
public record ClaimOptions(
    Level compare,
    List<String> map,
    List<String> ignore,
    List<Formula> require,
    List<Formula> except,
    List<Formula> assume,
    Semantics left,
    Semantics right) {

  /** With no target. */
  public ClaimOptions(
      Level compare,
      List<String> map,
      List<String> ignore,
      List<Formula> require,
      List<Formula> except,
      List<Formula> assume,
      boolean uninitialisedZero) {
    this(
        compare,
        map,
        ignore,
        require,
        except,
        assume,
        Semantics.portable(uninitialisedZero),
        Semantics.portable(uninitialisedZero));
  }

  /** Whether the user asked for zeros, which BMv2 has unasked. */
  public boolean uninitialisedZero() {
    return (left.uninitialisedZero() && left.target() != Target.BMV2)
        || (right.uninitialisedZero() && right.target() != Target.BMV2);
  }

  /** The same question about programs that are built for these targets. */
  public ClaimOptions builtFor(@Nullable Target leftTarget, @Nullable Target rightTarget) {
    return new ClaimOptions(
        compare,
        map,
        ignore,
        require,
        except,
        assume,
        semantics(leftTarget),
        semantics(rightTarget));
  }

  private Semantics semantics(@Nullable Target target) {
    return new Semantics(target, uninitialisedZero(), left.fromWire(), left.rejectEndlessLoops());
  }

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
