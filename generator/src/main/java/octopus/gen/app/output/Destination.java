package octopus.gen.app.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.UserPath;

/**
 * Where an output goes.
 *
 * @param option the option that named it
 * @param name as the user wrote it
 * @param path absolute; for a file or a folder, with every symbolic link followed
 */
public record Destination(String option, String name, Kind kind, Path path) {
  private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");
  private static final Path NOWHERE = Path.of("/dev/null");
  private static final int MOST_LINKS = 40;

  public enum Kind {
    /** Replaced by a rename. */
    FILE,
    /** Made by a rename, where there is nothing or an empty folder. */
    FOLDER,
    /** A device, a pipe or an open descriptor, which a rename would destroy or miss. */
    STREAM,
    STANDARD_OUTPUT
  }

  /** Where a file of that name goes, or a refusal if it cannot be written. */
  static Destination file(String option, String name) {
    Path given = UserPath.of(name).toAbsolutePath();
    if (name.equals("-") || (same(given, STANDARD_OUTPUT) && !same(given, NOWHERE))) {
      return new Destination(option, name, Kind.STANDARD_OUTPUT, STANDARD_OUTPUT);
    }
    if (Files.isDirectory(given) || name.endsWith("/")) {
      throw refusal(option, name, "it is a folder");
    }
    Path path = followed(option, name, given);
    boolean exists = Files.exists(path);
    if (isDescriptor(path) || (exists && !Files.isRegularFile(path))) {
      return new Destination(option, name, Kind.STREAM, path);
    }
    if (!Files.isWritable(folderOf(path)) || (exists && !Files.isWritable(path))) {
      throw refusal(option, name, "permission denied");
    }
    return new Destination(option, name, Kind.FILE, path);
  }

  /**
   * Where a new folder of that name goes, or a refusal if it would replace anything. The folders
   * above it need not exist yet.
   */
  static Destination folder(String option, String name) {
    try {
      Path given = UserPath.of(name).toAbsolutePath();
      Path path = Files.isSymbolicLink(given) ? followed(option, name, given) : real(given);
      Destination folder = new Destination(option, name, Kind.FOLDER, path);
      folder.requireFree();
      if (path.equals(Path.of("").toRealPath())) {
        throw folder.refusal("that would replace the working folder");
      }
      Path above = folder.existingFolderAbove();
      if (!Files.isDirectory(above) || !Files.isWritable(above)) {
        throw folder.refusal(above + " is not a folder that can be written");
      }
      return folder;
    } catch (IOException e) {
      throw refusal(option, name, Outputs.reason(e));
    }
  }

  /** Refuses a folder's place if anything is there but an empty folder. */
  void requireFree() {
    String[] entries = path.toFile().list();
    if (Files.exists(path, NOFOLLOW_LINKS) && (entries == null || entries.length > 0)) {
      throw refusal(
              entries == null
                  ? "it already exists, and is not a folder"
                  : "it is a folder that already exists and is not empty")
          .noting("a folder never replaces anything, so name a new one");
    }
  }

  /** The nearest one, which is on the file system that this will be on. */
  Path existingFolderAbove() {
    Path above = folderOf(path);
    while (!Files.exists(above, NOFOLLOW_LINKS) && above.getParent() != null) {
      above = folderOf(above);
    }
    return above;
  }

  /** Whether writing here would change that file, by whichever name or link it is reached. */
  boolean overwrites(Path file) {
    boolean replaced = kind == Kind.FILE || kind == Kind.FOLDER || Files.isRegularFile(path);
    return replaced && same(path, file);
  }

  /** Whether this is the named place or below it, whatever is there. */
  public boolean liesIn(String folder) {
    try {
      return path.startsWith(real(UserPath.of(folder).toAbsolutePath()));
    } catch (IOException e) {
      return false;
    }
  }

  boolean collides(Destination other) {
    return overwrites(other.path)
        || (kind == Kind.FOLDER && other.path.startsWith(path))
        || (other.kind == Kind.FOLDER && path.startsWith(other.path))
        || (kind == Kind.STANDARD_OUTPUT && other.kind == kind);
  }

  public Refusal refusal(String reason) {
    return refusal(option, name, reason);
  }

  private static Refusal refusal(String option, String name, String reason) {
    return new Refusal(Position.of(name), option + " cannot write here: " + reason);
  }

  /** Follows links one at a time, since the last may dangle or stand for a descriptor. */
  private static Path followed(String option, String name, Path given) {
    Path path = given;
    try {
      for (int links = 0; links < MOST_LINKS; links++) {
        if (Files.isDirectory(path)) {
          return path.toRealPath();
        }
        if (!Files.isDirectory(folderOf(path))) {
          throw refusal(option, name, "there is no folder " + folderOf(path));
        }
        path = folderOf(path).toRealPath().resolve(path.getFileName());
        if (isDescriptor(path) || !Files.isSymbolicLink(path)) {
          return path;
        }
        path = path.resolveSibling(Files.readSymbolicLink(path));
      }
    } catch (IOException e) {
      throw refusal(option, name, Outputs.reason(e));
    }
    throw refusal(option, name, "its symbolic links form a loop");
  }

  /** The path with no links and no dots, though its last parts may not exist yet. */
  private static Path real(Path path) throws IOException {
    Path parent = path.getParent();
    Path real =
        parent == null || Files.exists(path)
            ? path
            : real(parent).resolve(path.getFileName()).normalize();
    return Files.exists(real) ? real.toRealPath() : real;
  }

  private static boolean isDescriptor(Path path) {
    return path.startsWith("/dev/fd")
        || (path.startsWith("/proc") && folderOf(path).endsWith("fd"));
  }

  private static Path folderOf(Path path) {
    return Objects.requireNonNullElse(path.getParent(), path);
  }

  /** True of equal paths even if there is no such file. */
  private static boolean same(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }
}
