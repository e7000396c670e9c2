package octopus.gen.app.release;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DSYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/** A folder that appears whole or not at all, and never in place of something. */
final class NewFolder {
  private final Position place;
  private final Path target;

  /** The nearest folder above the target that exists, and so on the target's file system. */
  private final Path above;

  private NewFolder(Position place, Path target, Path above) {
    this.place = place;
    this.target = target;
    this.above = above;
  }

  /** Refuses now, before any work, a place that is taken or cannot be written. */
  static NewFolder at(Path folder) {
    Position place = Position.of(folder.toString());
    try {
      Path target = real(folder.toAbsolutePath());
      requireFree(place, target);
      if (target.equals(Path.of("").toRealPath())) {
        throw new Refusal(place, "evidence cannot replace the working folder", "name a new folder");
      }
      Path above = parent(target);
      while (!Files.exists(above, NOFOLLOW_LINKS)) {
        above = parent(above);
      }
      if (!Files.isDirectory(above) || !Files.isWritable(above)) {
        throw new IOException(above + " is not a folder that can be written");
      }
      return new NewFolder(place, target, above);
    } catch (IOException e) {
      throw unwritable(place, e);
    }
  }

  /** Writes the files, which are named by relative paths. */
  void write(Map<String, byte[]> files) {
    try {
      Path scratch = Files.createTempDirectory(above, ".octopus-");
      try {
        // A temporary folder is private to its owner. One made inside it has the usual permissions.
        Path staged = scratch.resolve("evidence");
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
          Path path = staged.resolve(file.getKey());
          Files.createDirectories(parent(path));
          Files.write(path, file.getValue(), CREATE_NEW, WRITE, DSYNC);
        }
        publish(staged);
      } finally {
        remove(scratch.toFile());
      }
    } catch (IOException | InvalidPathException e) {
      throw unwritable(place, e);
    }
  }

  /** Neither deleting nor renaming succeeds on a folder that holds anything, whoever races us. */
  private void publish(Path staged) throws IOException {
    try {
      if (Files.isDirectory(target, NOFOLLOW_LINKS)) {
        Files.delete(target);
      }
      Files.createDirectories(parent(target));
      Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      requireFree(place, target);
      throw e;
    }
  }

  private static void requireFree(Position place, Path target) throws IOException {
    boolean free = !Files.exists(target, NOFOLLOW_LINKS);
    if (Files.isDirectory(target, NOFOLLOW_LINKS)) {
      try (Stream<Path> entries = Files.list(target)) {
        free = entries.findAny().isEmpty();
      }
    }
    if (!free) {
      throw new Refusal(
          place, "this already exists, and evidence never replaces anything", "name a new folder");
    }
  }

  /** Does what it can: a failure here must not hide the one that is being cleaned up after. */
  private static void remove(File file) {
    for (File child : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
      remove(child);
    }
    file.delete();
  }

  /** The path with no links and no dots, though its last parts may not exist yet. */
  private static Path real(Path path) throws IOException {
    Path real =
        Files.exists(path) ? path : real(parent(path)).resolve(path.getFileName()).normalize();
    return Files.exists(real) ? real.toRealPath() : real;
  }

  private static Path parent(Path path) throws IOException {
    Path parent = path.getParent();
    if (parent == null) {
      throw new IOException("there is no " + path);
    }
    return parent;
  }

  private static Refusal unwritable(Position place, Exception e) {
    String cause = e.getMessage();
    if (e instanceof AccessDeniedException) {
      cause = "permission denied";
    } else if (e instanceof FileSystemException failure && failure.getReason() != null) {
      cause = failure.getReason();
    }
    return new Refusal(
        place,
        "cannot write the folder: " + cause,
        "it is built beside its place and renamed, so name a folder inside one that can be written");
  }
}
