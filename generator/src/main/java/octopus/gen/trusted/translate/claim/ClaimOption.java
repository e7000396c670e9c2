package octopus.gen.trusted.translate.claim;

import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.UserPath;
import org.jspecify.annotations.Nullable;

/** The options that make a claim, as the command line, manifests and certificates all name them. */
public enum ClaimOption {
  COMPARE,
  MAP,
  IGNORE,
  REQUIRE,
  EXCEPT,
  ASSUME,
  ALLOW,
  DEPARSERS,
  UNINITIALISED,
  FROM_WIRE,
  ENDLESS_LOOPS,
  FLEXIBLE_BY_NAME;

  /** Null for a name that this release does not know. */
  public static @Nullable ClaimOption named(String name) {
    return Stream.of(values()).filter(it -> it.toString().equals(name)).findAny().orElse(null);
  }

  public Claim.Option with(Object value) {
    return new Claim.Option(toString(), value.toString());
  }

  /** The file that a value stands for, if it is an {@code @FILE} and this option takes one. */
  public @Nullable Path file(Path folder, String value) {
    boolean takesFile = this == REQUIRE || this == EXCEPT || this == ASSUME || this == ALLOW;
    return takesFile && value.startsWith("@")
        ? folder.resolve(UserPath.of(value.substring(1)))
        : null;
  }

  /** Where a message puts a value that was not read from a file. */
  Position position() {
    return Position.of("--" + this);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
