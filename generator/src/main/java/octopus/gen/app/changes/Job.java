package octopus.gen.app.changes;

import java.util.Set;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Variant;
import octopus.gen.trusted.translate.claim.Question;

/**
 * Two versions of a program to be compared, or one whose round trips are to be listed.
 *
 * @param question with the rules as they were given, less those that are spent
 * @param spent the texts of the rules that the base has already, and that excuse nothing
 */
public record Job(
    Variant variant, Request request, Question question, Set<String> spent, boolean isRoundTrip) {
  public Job(Variant variant, Request request, Question question, Set<String> spent) {
    this(variant, request, question, spent, false);
  }

  /** The round trips of a request's one program. Rules of other kinds may share their file. */
  public static Job ofRoundTrips(Request request) {
    return new Job(
        Variant.ONLY,
        request,
        Question.of(request.options(), request.folder()).ofRoundTrips(),
        Set.of(),
        true);
  }

  /** A job with no base, so that every rule counts. */
  public static Job of(Request request) {
    return new Job(
        Variant.ONLY, request, Question.of(request.options(), request.folder()), Set.of());
  }
}
