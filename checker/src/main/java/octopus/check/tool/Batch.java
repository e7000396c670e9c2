package octopus.check.tool;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** The certificates of {@code --batch}: each is its count of bytes, a line feed, and the bytes. */
final class Batch {
  /** Enough for the largest certificate that is read. */
  private static final int MAX_DIGITS = 8;

  private Batch() {}

  /** The next certificate, or nothing at the end. After an exception the stream is of no use. */
  static Optional<InputStream> next(InputStream in) throws IOException {
    StringBuilder count = new StringBuilder();
    int next = in.read();
    if (next < 0) {
      return Optional.empty();
    }
    for (; next >= '0' && next <= '9' && count.length() < MAX_DIGITS; next = in.read()) {
      count.append((char) next);
    }
    if (next != '\n' || count.isEmpty()) {
      throw new IOException("--batch needs a line with the count of bytes before each certificate");
    }
    int length = Integer.parseInt(count.toString());
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new IOException("it ends after " + bytes.length + " of " + length + " bytes");
    }
    return Optional.of(new ByteArrayInputStream(bytes));
  }
}
