package octopus.gen.trusted.read.source;

/** Something that the user may not expect, and that does not stop the run. */
public record Warning(Position position, String message) {
  @Override
  public String toString() {
    return position + ": " + message;
  }
}
