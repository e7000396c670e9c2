package octopus.gen.trusted.model.target;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that the translation knows of a target.
 *
 * @param portMetadataBits how many bits of port metadata it puts before a frame, after its
 *     intrinsic metadata; zero if it puts nothing there
 */
public record Behaviours(int portMetadataBits, Set<Behaviour> named) {
  /** With no target, a program means what the specification says. */
  static final Behaviours PORTABLE = new Behaviours(0, Set.of());

  static final Behaviours BMV2 =
      new Behaviours(
          0,
          Set.of(
              Behaviour.ZEROES_UNINITIALISED,
              Behaviour.SET_VALID_CLEARS,
              Behaviour.REJECT_ACCEPTS,
              Behaviour.NO_MATCH_ACCEPTS,
              Behaviour.WHOLE_BYTE_LENGTHS,
              Behaviour.EXACT_VALUE_SETS));

  static final Behaviours TOFINO =
      new Behaviours(
          64,
          Set.of(
              Behaviour.SET_VALID_KEEPS,
              Behaviour.PARSER_ANNOTATIONS,
              Behaviour.FLEXIBLE_LAYOUT,
              Behaviour.DROPS_VERIFY));

  static final Behaviours TOFINO2 = new Behaviours(192, TOFINO.named);

  /** Those of a target, or of none. */
  public static Behaviours of(@Nullable Target target) {
    if (target == null) {
      return PORTABLE;
    }
    return switch (target) {
      case BMV2 -> BMV2;
      case TOFINO -> TOFINO;
      case TOFINO2 -> TOFINO2;
    };
  }

  public boolean has(Behaviour behaviour) {
    return named.contains(behaviour);
  }

  /** Whether the target puts bytes of its own before a frame. */
  public boolean prefixesFrames() {
    return portMetadataBits > 0;
  }
}
