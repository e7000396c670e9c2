package octopus.gen.trusted.read.source;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Paths as users type them. */
public final class UserPath {
  private UserPath() {}

  /** The path, or a refusal if no file can have that name. */
  public static Path of(String text) {
    if (text.isEmpty()) {
      throw new Refusal(Position.of("''"), "a path cannot be empty");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new Refusal(Position.of(text), "this is not a path: " + e.getReason());
    }
  }
}
