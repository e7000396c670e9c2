package octopus.gen.app.classify;

import java.util.List;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Where each program went. Classes and their members are in the order in which they were given.
 *
 * @param unclassified the programs that are in no class
 */
public record Classification(List<List<String>> classes, List<Unclassified> unclassified) {
  /** A program that is in no class, and why. */
  public sealed interface Unclassified {
    String program();
  }

  /**
   * It cannot be read, or is not understood.
   *
   * @param against the program that it cannot be compared with, if the fault is not its own
   */
  public record Refused(String program, @Nullable String against, Refusal refusal)
      implements Unclassified {}

  /** Two runs of it on one packet can differ, so it is equivalent to nothing. */
  public record DiffersFromItself(String program) implements Unclassified {}

  /**
   * A comparison that would have placed it was not decided.
   *
   * @param against the other program, if there was one
   */
  public record Undecided(String program, @Nullable String against, Stopped reason)
      implements Unclassified {}
}
