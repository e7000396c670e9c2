package octopus.gen.app.compare;

import octopus.gen.trusted.translate.claim.Level;

/** The line that keeps a verdict from being read as more than it is. */
public final class LevelScope {
  private LevelScope() {}

  /** What a level compares and what it does not, where {@code required} says --require is given. */
  public static String of(Level level, boolean required) {
    String compared =
        switch (level) {
          case ACCEPTANCE -> "acceptance, payload offset";
          case HEADERS -> "acceptance, payload offset, headers";
          case OUTPUTS -> "acceptance, payload offset, headers, metadata";
          case ALL -> "acceptance, payload offset, headers, metadata, errors, rejected packets";
        };
    String rest =
        switch (level) {
          case ACCEPTANCE -> "; not compared: headers, metadata, errors";
          case HEADERS -> "; not compared: metadata, errors";
          case OUTPUTS -> "; not compared: errors, the outputs of rejected packets";
          case ALL -> "; not compared: the payload offset after PacketTooShort";
        };
    return "compared: " + compared + (required ? ", --require" : "") + rest;
  }
}
