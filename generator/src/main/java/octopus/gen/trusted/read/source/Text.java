package octopus.gen.trusted.read.source;

import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;

/** Decodes text files: as UTF-8, or as a byte-order mark says. */
public final class Text {
  /** What the decoder makes of a byte that is no part of any character. */
  private static final char STRAY = 0xFFFD;

  private Text() {}

  /** The decoded text of a file on the disk, or a refusal that says why it cannot be read. */
  public static String read(Path path) {
    return decode(FileTree.disk().bytes(path));
  }

  /** The text, with no byte-order mark and with {@code \n} ending its lines. */
  public static String decode(byte[] bytes) {
    try {
      return IOUtils.toString(reader(bytes)).replace("\r\n", "\n").replace('\r', '\n');
    } catch (IOException e) {
      throw new UncheckedIOException("bytes in memory can always be read", e);
    }
  }

  /** Decodes as it goes, for a file that is too large to hold a second time. */
  public static Reader reader(byte[] bytes) throws IOException {
    return reader(new ByteArrayInputStream(bytes));
  }

  public static Reader reader(InputStream bytes) throws IOException {
    BOMInputStream in =
        BOMInputStream.builder()
            .setInputStream(bytes)
            .setByteOrderMarks(UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE)
            .get();
    return new InputStreamReader(in, Objects.requireNonNullElse(in.getBOMCharsetName(), "UTF-8"));
  }

  /** Stray bytes all decode alike, so they could make two names one. */
  public static void refuseStrayBytes(Position position, String decoded) {
    if (decoded.indexOf(STRAY) >= 0) {
      throw new Refusal(position, "this text is not Unicode", "save the file as UTF-8");
    }
  }
}
