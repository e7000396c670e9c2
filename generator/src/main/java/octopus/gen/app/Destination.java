package octopus.gen.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import octopus.gen.app.compare.UserPath;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/**
 * Where an output goes.
 *
 * @param option the option that named it
 * @param name as the user wrote it
 * @param path absolute; for a file or a folder, with every symbolic link followed
 */
record Destination(String option, String name, Kind kind, Path path) {
  private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");
  private static final Path NOWHERE = Path.of("/dev/null");
  private static final int MOST_LINKS = 40;

  enum Kind {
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

  /** Where a new folder of that name goes, or a refusal if it would replace anything. */
  static Destination folder(String option, String name) {
    Path path = followed(option, name, UserPath.of(name).toAbsolutePath());
    String[] entries = path.toFile().list();
    if (Files.exists(path) && (entries == null || entries.length > 0)) {
      throw refusal(option, name, "it exists, and is not an empty folder");
    }
    if (!Files.isWritable(folderOf(path))) {
      throw refusal(option, name, "permission denied");
    }
    return new Destination(option, name, Kind.FOLDER, path);
  }

  /** Whether writing here would change that file, by whichever name or link it is reached. */
  boolean overwrites(Path file) {
    boolean replaced = kind == Kind.FILE || kind == Kind.FOLDER || Files.isRegularFile(path);
    return replaced && same(path, file);
  }

  boolean collides(Destination other) {
    return overwrites(other.path) || (kind == Kind.STANDARD_OUTPUT && other.kind == kind);
  }

  Refusal refusal(String reason) {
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

  private static boolean isDescriptor(Path path) {
    return path.startsWith("/dev/fd")
        || (path.startsWith("/proc") && folderOf(path).endsWith("fd"));
  }

  private static Path folderOf(Path path) {
    return Objects.requireNonNullElse(path.getParent(), path);
  }

  /** True of equal paths even if there is no such file. */
  static boolean same(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }
}
