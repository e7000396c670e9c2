package octopus.gen.trusted.read.source;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A file that was read for a program. */
public final class SourceFile {
  private final String name;
  private final Path location;
  private final byte[] bytes;
  private final boolean builtIn;
  private final @Nullable Path includeFolder;
  private @Nullable String sha256;

  public SourceFile(
      String name, Path location, byte[] bytes, boolean builtIn, @Nullable Path includeFolder) {
    this.name = name;
    this.location = location;
    this.bytes = bytes;
    this.builtIn = builtIn;
    this.includeFolder = includeFolder;
  }

  /** What messages and {@link Position}s call it. */
  public String name() {
    return name;
  }

  /** Absolute and normalised; for a built-in file, its name in {@code #include}. */
  public Path location() {
    return location;
  }

  /** Exactly as saved, and never changed. */
  public byte[] bytes() {
    return bytes;
  }

  public boolean builtIn() {
    return builtIn;
  }

  /**
   * The {@code -I} folder, absolute and normalised, through which it was found, or through which
   * the file was found that it lies beside.
   */
  public @Nullable Path includeFolder() {
    return includeFolder;
  }

  /** The SHA-256 of the bytes in lower-case hex. It is computed once, by whichever thread asks. */
  public synchronized String sha256() {
    if (sha256 == null) {
      sha256 = sha256(bytes);
    }
    return sha256;
  }

  public static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
