package octopus.gen.compare;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A program and how to read it, in the user's own words.
 *
 * @param program a path, or {@code git:REVISION:PATH}
 * @param defines each {@code NAME} or {@code NAME=VALUE}
 * @param parser null for the one that {@code main} is given
 */
public record Subject(
    String program, List<String> includeFolders, List<String> defines, @Nullable String parser) {

  /** The program with no options. */
  public static Subject of(String program) {
    return new Subject(program, List.of(), List.of(), null);
  }
}
