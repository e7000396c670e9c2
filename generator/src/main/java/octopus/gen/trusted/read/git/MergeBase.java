package octopus.gen.trusted.read.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Text;

/**
 * The commit at which the checked-out branch left another.
 *
 * @param top the real path of the repository's top folder
 * @param commit its full hash
 */
public record MergeBase(Path top, String commit) {
  /**
   * Finds it in the repository that holds a file, or throws a {@link Refusal}.
   *
   * @param folder what a relative path starts from
   */
  public static MergeBase of(String revision, Path file, Path folder) {
    Position place = Position.of("--base");
    try {
      Path top = Git.topFolder(folder.resolve(file), folder);
      try (Repository repository = new Repository(top)) {
        String theirs = Revision.find(repository, top, revision, place).id();
        String ours = Revision.find(repository, top, "HEAD", place).id();
        return new MergeBase(top, common(top, revision, theirs, ours));
      }
    } catch (IOException e) {
      throw new Refusal(
          Position.of(file.toString()), "--base cannot read its history: " + e.getMessage());
    }
  }

  private static String common(Path top, String revision, String theirs, String ours) {
    try {
      return Git.mergeBase(top, theirs, ours);
    } catch (IOException e) {
      throw new Refusal(
          Position.of("--base"),
          "HEAD and '" + revision + "' have no commit in common here",
          "a shallow clone, as CI often makes, needs 'git fetch --unshallow' first");
    }
  }

  /** Its files that are gone from the working tree. */
  public List<Path> deleted() {
    try {
      return Git.deleted(top, commit).stream().map(top::resolve).toList();
    } catch (IOException e) {
      throw new Refusal(Position.of("--base"), "cannot list the base's files: " + e.getMessage());
    }
  }

  /** How a command names a path in this commit. */
  public String program(String path) {
    return Revision.PREFIX + commit + ":" + path;
  }

  /**
   * The text that a file of the working tree had; empty if it was not there, or is outside the
   * repository.
   */
  public String text(Path file) {
    try {
      Path absolute = file.toAbsolutePath();
      // A folder of the base may be gone from the working tree.
      Path there = Objects.requireNonNull(absolute.getParent());
      while (!Files.exists(there)) {
        there = Objects.requireNonNull(there.getParent());
      }
      Path real = there.toRealPath().resolve(there.relativize(absolute)).normalize();
      if (!real.startsWith(top)) {
        return "";
      }
      try (Revision files = Revision.open(program(real.toString()), top)) {
        return files.has(files.path()) ? Text.decode(files.read(files.path())) : "";
      }
    } catch (IOException e) {
      throw new Refusal(
          Position.of(file.toString()), "cannot read the base's copy: " + e.getMessage());
    }
  }
}
