package octopus.gen.trusted.model.target;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the translation knows of a target.
 *
 * @param name what an explanation calls it
 * @param portMetadataBits how many bits of port metadata it puts before a frame, after its
 *     intrinsic metadata; zero if it puts nothing there
 */
public record Behaviours(String name, int portMetadataBits, Set<Behaviour> named) {
  /** With no target, a program means what the specification says. */
  private static final Behaviours PORTABLE = new Behaviours("P4", 0, Set.of());

  private static final Behaviours BMV2 =
      new Behaviours(
          "BMv2",
          0,
          Set.of(
              Behaviour.ZEROES_UNINITIALISED,
              Behaviour.SET_VALID_CLEARS,
              Behaviour.REJECT_ACCEPTS,
              Behaviour.NO_MATCH_ACCEPTS,
              Behaviour.WHOLE_BYTE_LENGTHS,
              Behaviour.EXACT_VALUE_SETS,
              Behaviour.STALE_HEADERS,
              Behaviour.STALE_CHECKSUMS));

  private static final Behaviours TOFINO2 =
      new Behaviours(
          "Tofino",
          192,
          Set.of(
              Behaviour.SET_VALID_KEEPS,
              Behaviour.REJECT_ACCEPTS,
              Behaviour.PARSER_ANNOTATIONS,
              Behaviour.FLEXIBLE_LAYOUT,
              Behaviour.DROPS_VERIFY,
              Behaviour.RESOLVES_STATES,
              Behaviour.LONG_VARBIT_ENDS));

  private static final Behaviours TOFINO =
      new Behaviours(
          "Tofino",
          64,
          Stream.concat(
                  TOFINO2.named.stream(),
                  Stream.of(Behaviour.MAY_OR_WRITES, Behaviour.SUBTRACTS_ONCE))
              .collect(Collectors.toUnmodifiableSet()));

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
