package octopus.check.tool;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import octopus.check.tool.Notes.Source;

/** Compares the hashes that a certificate records with files on disk. */
final class Sources {
  private Sources() {}

  /**
   * Requires each source that is not built in to be in one of the folders, at its path and with its
   * hash. A side that records no such source fails, since nothing would tie it to the folders.
   */
  static void check(String side, Notes.Origin origin, List<Path> folders) throws IOException {
    boolean any = false;
    for (Source source : origin.sources()) {
      if (!source.builtIn()) {
        any = true;
        check(side, source, folders);
      }
    }
    if (!any) {
      throw new Mismatch("sources", "the " + side + " side records no source file");
    }
  }

  private static void check(String side, Source source, List<Path> folders) throws IOException {
    String problem =
        "is not inside " + String.join(" or ", folders.stream().map(Path::toString).toList());
    for (Path folder : folders) {
      Optional<Path> file = inside(folder, source.path());
      if (file.isPresent()) {
        if (sha256(file.get()).equals(source.sha256())) {
          return;
        }
        problem = "in " + folder + " does not have the recorded SHA-256";
      }
    }
    throw new Mismatch("sources", "the " + side + " source '" + source.path() + "' " + problem);
  }

  /** The regular file at a relative path, unless the path or a link leads out of the folder. */
  private static Optional<Path> inside(Path folder, String path) throws IOException {
    try {
      Path relative = Path.of(path);
      Path root = folder.toRealPath();
      Path file = root.resolve(relative);
      boolean within = relative.getRoot() == null && !relative.normalize().startsWith("..");
      return within && Files.isRegularFile(file) && file.toRealPath().startsWith(root)
          ? Optional.of(file)
          : Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  static String sha256(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
