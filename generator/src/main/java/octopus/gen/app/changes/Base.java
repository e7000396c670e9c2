package octopus.gen.app.changes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Variant;
import octopus.gen.app.release.Manifest;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.read.git.MergeBase;
import octopus.gen.trusted.read.git.Revision;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.UserPath;
import octopus.gen.trusted.translate.claim.ClaimOption;
import octopus.gen.trusted.translate.claim.Question;
import octopus.gen.trusted.translate.claim.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Compares the working tree with the commit at which it left a revision, such as {@code
 * origin/main}.
 *
 * @param manifest the file that the requests come from, if any
 */
public record Base(String revision, @Nullable Path manifest) {
  /** The job that compares a request's right program with its version in the base. */
  public Job job(Variant variant, Request request) {
    Subject now = request.right();
    if (now.program().startsWith(Revision.PREFIX)) {
      throw new Refusal(
          Position.of(now.program()),
          "--base compares the working tree, so it needs a file and not a commit");
    }
    Path folder = request.folder();
    Question given = Question.of(request.options(), folder);
    MergeBase base = MergeBase.of(revision, UserPath.of(now.program()), folder);
    Set<String> spent = merged(base, request);
    Subject before =
        new Subject(
            base.program(now.program()),
            now.includeFolders(),
            now.defines(),
            now.parser(),
            now.target());
    Question question = given.keeping(it -> !(it instanceof Rule && spent.contains(it.text())));
    return new Job(
        variant,
        new Request(folder, before, now, request.options(), request.timeout()),
        question,
        spent);
  }

  /**
   * The texts of the rules that the base has already: in its copy of a file that the request names,
   * in its manifest, or in a file that its manifest names.
   */
  private Set<String> merged(MergeBase base, Request request) {
    List<String> values = new ArrayList<>();
    for (Claim.Option option : request.options()) {
      if (ClaimOption.named(option.name()) == ClaimOption.ALLOW
          && ClaimOption.ALLOW.file(request.folder(), option.value()) != null) {
        values.add(option.value());
      }
    }
    if (manifest != null) {
      values.addAll(Manifest.allowed(base.program(manifest.toString()), base.text(manifest)));
    }
    Set<String> texts = new HashSet<>();
    for (String value : values) {
      Path file = ClaimOption.ALLOW.file(request.folder(), value);
      String origin = base.program(String.valueOf(file == null ? manifest : file));
      Rule.read(origin, file == null ? value : base.text(file))
          .forEach(rule -> texts.add(rule.text()));
    }
    return texts;
  }
}
