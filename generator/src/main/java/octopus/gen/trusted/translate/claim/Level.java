package octopus.gen.trusted.translate.claim;

import java.util.Locale;
import octopus.gen.trusted.read.source.Refusal;

/** How much is compared. Each level includes the one before. */
public enum Level {
  ACCEPTANCE,
  HEADERS,
  OUTPUTS,
  ALL;

  /** The level that {@code --compare} calls {@code word}, or a refusal. */
  public static Level of(String word) {
    for (Level level : values()) {
      if (level.toString().equals(word)) {
        return level;
      }
    }
    throw new Refusal(
        ClaimOption.COMPARE.position(),
        "'" + word + "' is not one of acceptance, headers, outputs and all");
  }

  public boolean includes(Level other) {
    return compareTo(other) >= 0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
