package octopus.gen.trusted.read.source;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The files of this machine. Pipes are read like any other file. */
public final class Disk implements FileTree {
  Disk() {}

  /**
   * Opens a file of any size.
   *
   * @throws IOException with a message that completes "cannot read the file: "
   */
  public static InputStream open(Path path) throws IOException {
    try {
      return new FileInputStream(path.toFile());
    } catch (FileNotFoundException e) {
      throw new IOException(whyNotOpened(path), e);
    }
  }

  @Override
  public boolean has(Path path) {
    return path.toFile().exists() && !path.toFile().isDirectory();
  }

  @Override
  public byte[] read(Path path) throws IOException {
    long size = path.toFile().length();
    if (size > MAX_BYTES) {
      throw tooLarge();
    }
    try (InputStream in = open(path)) {
      if (size > 0) {
        byte[] bytes = new byte[(int) size];
        if (in.readNBytes(bytes, 0, bytes.length) < size || in.read() >= 0) {
          throw new IOException("it changed while it was read");
        }
        return bytes;
      }
      // A pipe has no size, and FileInputStream's own readNBytes asks it for its position.
      byte[] bytes = new BufferedInputStream(in).readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw tooLarge();
      }
      return bytes;
    }
  }

  /** After a linked folder, {@code ..} leads to the parent of the target, not of the link. */
  @Override
  public Path locate(Path path) {
    Path location = path.toAbsolutePath().normalize();
    if (!path.toString().contains("..")) {
      return location;
    }
    try {
      return Files.exists(location) && Files.isSameFile(path, location)
          ? location
          : path.toRealPath();
    } catch (IOException e) {
      return location;
    }
  }

  private static String whyNotOpened(Path path) {
    if (Files.isDirectory(path)) {
      return "it is a folder";
    }
    return Files.exists(path) ? "permission denied" : "there is no such file";
  }

  private static IOException tooLarge() {
    return new IOException("it is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
  }
}
