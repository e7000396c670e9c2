package octopus.gen.trusted.read.source;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a program's files come from: the disk, or a revision of a repository. */
public interface FileTree {
  /** The largest file that is read, after any decompression. */
  int MAX_BYTES = 128 << 20;

  /** The disk, with relative paths taken from the working folder. */
  static FileTree disk() {
    return new Disk();
  }

  /** Whether there is something to read at the path. A folder is not. */
  boolean has(Path path);

  /**
   * The file's bytes.
   *
   * @throws IOException with a message that completes "cannot read the file: ", also if there are
   *     more than {@link #MAX_BYTES}
   */
  byte[] read(Path path) throws IOException;

  /** The absolute, normalised path of what {@link #read} gives for the path. */
  default Path locate(Path path) {
    return path.toAbsolutePath().normalize();
  }

  /**
   * The file that an {@code #include} meant, if this tree knows without looking: an archive has no
   * include folders. Null leaves it to the usual search.
   */
  default @Nullable Path included(Path includer, Path name, boolean quoted) {
    return null;
  }

  /** What messages call the file. */
  default String name(Path path) {
    return path.toString();
  }

  /** The file's bytes, or a refusal that says why there are none. */
  default byte[] bytes(Path path) {
    try {
      return read(path);
    } catch (IOException e) {
      throw new Refusal(Position.of(name(path)), "cannot read the file: " + e.getMessage());
    }
  }
}
