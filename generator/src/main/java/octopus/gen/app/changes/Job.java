package octopus.gen.app.changes;

import java.util.List;
import java.util.Set;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Variant;
import octopus.gen.trusted.translate.claim.Question;
import octopus.gen.trusted.translate.claim.Rule;

/**
 * Two versions of a program to be compared, or one whose round trips are to be listed.
 *
 * @param question with the rules as they were given, less those that are spent
 * @param spent the {@link #gist} of each rule that the base has already, and that excuses nothing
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

  /** What stays of a rule however it is spaced, and in whichever order it names things. */
  static String gist(Rule rule) {
    List<String> things = rule.things().stream().sorted().toList();
    return new Rule(rule.position(), rule.parser(), rule.kind(), things, rule.when())
        .text()
        .replaceAll("\\s", "");
  }

  /** A job with no base, so that every rule counts. */
  public static Job of(Request request) {
    return new Job(
        Variant.ONLY, request, Question.of(request.options(), request.folder()), Set.of());
  }
}
