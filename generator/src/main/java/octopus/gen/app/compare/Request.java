package octopus.gen.app.compare;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.translate.claim.ClaimOption;
import org.jspecify.annotations.Nullable;

/**
 * One comparison to be made.
 *
 * @param folder what relative paths start from; the empty path is the working folder
 * @param options those that make the claim, in the user's own words
 * @param timeout null for no limit
 */
public record Request(
    Path folder,
    Subject left,
    Subject right,
    List<Claim.Option> options,
    @Nullable Duration timeout) {
  /** A request from the working folder, with no time limit. */
  public static Request of(Subject left, Subject right, List<Claim.Option> options) {
    return new Request(Path.of(""), left, right, options, null);
  }

  /** The files that some options are read from, if relative paths start from {@code folder}. */
  public static List<Path> files(List<Claim.Option> options, Path folder) {
    return options.stream()
        .map(it -> Objects.requireNonNull(ClaimOption.named(it.name())).file(folder, it.value()))
        .filter(Objects::nonNull)
        .toList();
  }
}
