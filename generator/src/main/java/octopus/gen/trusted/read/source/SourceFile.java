package octopus.gen.trusted.read.source;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A file that was read for a program.
 *
 * @param name what messages and {@link Position}s call it
 * @param location absolute and normalised; for a built-in file, its name in {@code #include}
 * @param bytes exactly as saved, and never changed
 * @param includeFolder the {@code -I} folder, absolute and normalised, through which it was found,
 *     or through which the file was found that it lies beside
 */
@SuppressWarnings("ArrayRecordComponent") // Files are large, and are never compared.
public record SourceFile(
    String name, Path location, byte[] bytes, boolean builtIn, @Nullable Path includeFolder) {

  /** The SHA-256 of the bytes in lower-case hex, computed at each call. */
  public String sha256() {
    return sha256(bytes);
  }

  public static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
