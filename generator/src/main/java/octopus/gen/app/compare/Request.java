package octopus.gen.app.compare;

import java.nio.file.Path;
import java.time.Duration;
import octopus.gen.trusted.compare.Question;
import octopus.gen.trusted.compare.Subject;
import org.jspecify.annotations.Nullable;

/**
 * One comparison to be made.
 *
 * @param folder what relative paths start from; the empty path is the working folder
 * @param timeout null for no limit
 */
public record Request(
    Path folder, Subject left, Subject right, Question question, @Nullable Duration timeout) {

  /** A request from the working folder, with no time limit. */
  public static Request of(Subject left, Subject right, Question question) {
    return new Request(Path.of(""), left, right, question, null);
  }
}
