package octopus.gen.app.changes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Variant;
import octopus.gen.app.release.Check;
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
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;

/**
 * Compares the working tree with the commit at which it left a revision, such as {@code
 * origin/main}.
 *
 * @param manifest the file that the requests come from, if any
 * @param variants all that it has now
 * @param typed puts the command line's folders and macros on top of a check's own
 */
public record Base(
    String revision,
    @Nullable Path manifest,
    List<Variant> variants,
    UnaryOperator<Subject> typed) {
  /** For a program that the command line names. */
  public Base(String revision) {
    this(revision, null, List.of(), it -> it);
  }

  /** The job that compares a request's right program with its version in the base. */
  public Job job(Variant variant, Request request) {
    Subject now = typed.apply(request.right());
    if (now.program().startsWith(Revision.PREFIX)) {
      throw new Refusal(
          Position.of(now.program()),
          "--base compares the working tree, so it needs a file and not a commit");
    }
    Path folder = request.folder();
    Question given = Question.of(request.options(), folder);
    MergeBase base = MergeBase.of(revision, UserPath.of(now.program()), folder);
    List<Check> checks = checks(base);
    Set<String> spent = merged(base, checks, request);
    Subject then = typed.apply(asBuilt(checks, variant, request.right()));
    Subject before =
        new Subject(
            base.program(then.program()),
            then.includeFolders(),
            then.defines(),
            then.parser(),
            then.target());
    Question question =
        given.keeping(it -> !(it instanceof Rule rule && spent.contains(Job.gist(rule))));
    return new Job(
        variant,
        new Request(folder, before, now, request.options(), request.timeout()),
        question,
        spent);
  }

  /** The checks of the base's copy of the manifest; none if it has no such file. */
  private List<Check> checks(MergeBase base) {
    String text = manifest == null ? "" : base.text(manifest);
    return manifest == null || text.isBlank()
        ? List.of()
        : Manifest.readForBase(manifest, base.program(manifest.toString()), text);
  }

  /**
   * How the base built a program, since another macro or folder in the manifest changes a parser as
   * an edit does. A check that was renamed is known by its program, and a new one is taken as it
   * is.
   */
  private Subject asBuilt(List<Check> checks, Variant variant, Subject now) {
    List<Subject> alike = new ArrayList<>();
    for (Check check : checks) {
      Subject then = check.request().right();
      if (check.variant().equals(variant) && !then.program().startsWith(Revision.PREFIX)) {
        return then;
      } else if (check.variant().profile().equals(variant.profile())
          && then.program().equals(now.program())
          && !variants.contains(check.variant())) {
        alike.add(then);
      }
    }
    return alike.size() == 1 ? alike.get(0) : now;
  }

  /**
   * The rules that the base has already: in its copy of a file that the request names, in its
   * manifest, or in a file that its manifest names.
   */
  private Set<String> merged(MergeBase base, List<Check> checks, Request request) {
    List<Claim.Option> options = new ArrayList<>(request.options());
    options.removeIf(it -> ClaimOption.ALLOW.file(request.folder(), it.value()) == null);
    checks.forEach(check -> options.addAll(check.request().options()));
    options.removeIf(it -> ClaimOption.named(it.name()) != ClaimOption.ALLOW);
    Set<String> gists = new HashSet<>();
    for (String value : options.stream().map(Claim.Option::value).distinct().toList()) {
      Path file = ClaimOption.ALLOW.file(request.folder(), value);
      String origin = base.program(String.valueOf(file == null ? manifest : file));
      String text = file == null ? value : base.text(file);
      Stream<Rule> rules =
          file != null && text.isEmpty() ? moved(base, file) : Rule.read(origin, text).stream();
      rules.forEach(rule -> gists.add(Job.gist(rule)));
    }
    return gists;
  }

  /** A file that the base lacks may have been moved, from any of its kind that is gone. */
  private static Stream<Rule> moved(MergeBase base, Path file) {
    String extension = FilenameUtils.getExtension(file.toString());
    List<Rule> rules = new ArrayList<>();
    for (Path gone : base.deleted()) {
      try {
        if (FilenameUtils.isExtension(gone.toString(), extension)) {
          rules.addAll(Rule.read(gone.toString(), base.text(gone)));
        }
      } catch (Refusal notRules) {
        // It was some other file.
      }
    }
    return rules.stream();
  }
}
