package octopus.gen.app.history;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.read.git.CommitRange;
import octopus.gen.trusted.read.git.Revision;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.UserPath;
import org.jspecify.annotations.Nullable;

/** A run of versions of one program. They are read in order, each once. */
public interface Versions extends AutoCloseable {
  /**
   * What the arguments of {@code history} name, or a refusal.
   *
   * @param reading gives a program the options that it is read with
   */
  static Versions of(List<String> given, Function<String, Subject> reading) {
    for (String argument : given) {
      boolean range = CommitRange.is(argument);
      boolean folder =
          !argument.startsWith(Revision.PREFIX) && Files.isDirectory(UserPath.of(argument));
      if ((range || folder) && given.size() > 1) {
        throw new Refusal(
            Position.of(argument), "a " + (range ? "range" : "folder") + " must be given alone");
      } else if (range) {
        return new CommitVersions(argument, reading);
      } else if (folder) {
        return DumpFolder.versions(argument, reading);
      }
    }
    if (given.size() == 1) {
      throw new Refusal(
          Position.of(given.get(0)),
          "this is no range of commits and no folder, and one program has no history",
          "give git:FROM..TO:PATH, a folder of p4test's dumps, or two or more programs");
    }
    return new FileVersions(given, reading, List.of(), Set.of());
  }

  int size();

  /** What scripts know a version by: its commit's full hash, or its file's name. */
  String name(int index);

  /** What a person knows it by, once it has been read. */
  String title(int index);

  /**
   * Reads the next version, or throws a refusal.
   *
   * @return the very same object as before if nothing that is read has changed; null if such a
   *     version is no step at all
   */
  @Nullable Loaded read(int index);

  /** Whether this is the dump of one of the passes in which p4c flattens types. */
  default boolean isFlattening(int index) {
    return false;
  }

  /** The main files that are on the disk, which no output may overwrite. */
  List<Path> files();

  /** What the user should know of how the versions were chosen. */
  List<String> warnings();

  @Override
  void close();
}
