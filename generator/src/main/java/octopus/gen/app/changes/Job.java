package octopus.gen.app.changes;

import java.util.Set;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Variant;
import octopus.gen.trusted.translate.claim.Question;

/**
 * Two versions of a program to be compared.
 *
 * @param question with the rules as they were given, less those that are spent
 * @param spent the texts of the rules that the base has already, and that excuse nothing
 */
public record Job(Variant variant, Request request, Question question, Set<String> spent) {
  /** A job with no base, so that every rule counts. */
  public static Job of(Request request) {
    return new Job(
        Variant.ONLY, request, Question.of(request.options(), request.folder()), Set.of());
  }
}
