package octopus.gen.present.source;

import octopus.gen.trusted.read.source.Position;

/**
 * A place at which two sources differ.
 *
 * @param ofDeclaration whether it is outside the states: in a type, a constant or a macro
 */
public record Edit(boolean ofDeclaration, Version left, Version right) {
  /**
   * What one side has there.
   *
   * @param subject the state or the declaration
   * @param phrase what is said of the subject, such as "declares bit<8> ttl"
   * @param present false if only the other side has something there
   */
  public record Version(String subject, Position position, String phrase, boolean present) {}
}
