package octopus.gen.trusted.read.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.file.Path;

/** Decodes text files as people save them. */
public final class Text {
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char REPLACEMENT = 0xFFFD;
  private static final char DOS_END_OF_FILE = 0x1A;

  private Text() {}

  /** The decoded text of a file on the disk, or a refusal that says why it cannot be read. */
  public static String read(Path path) {
    return decode(FileTree.disk().bytes(path));
  }

  /**
   * The text, with no byte-order mark and with {@code \n} ending its lines. UTF-8, UTF-16 and
   * UTF-32 are told apart by the first bytes, and what is none of them is taken as Latin-1.
   */
  public static String decode(byte[] bytes) {
    Charset charset = charset(bytes);
    String text = new String(bytes, charset);
    if (charset.equals(UTF_8) && text.indexOf(REPLACEMENT) >= 0) {
      int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
      text = new String(bytes, start, bytes.length - start, ISO_8859_1);
    }
    int start = 0;
    int end = text.length();
    while (start < end && text.charAt(start) == BYTE_ORDER_MARK) {
      start++;
    }
    if (end > start && text.charAt(end - 1) == DOS_END_OF_FILE) {
      end--;
    }
    text = text.substring(start, end);
    return text.indexOf('\r') < 0 ? text : withUnixLineEnds(text);
  }

  /** The Unicode encoding that the first bytes show: a mark, or the zeros of an ASCII letter. */
  public static Charset charset(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    boolean wide = bytes.length >= 4;
    if (wide && bytes[0] == 0 && bytes[1] == 0 && bytes[3] != 0) {
      return Charset.forName("UTF-32BE");
    }
    if (wide && bytes[0] != 0 && bytes[2] == 0 && bytes[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(bytes, 0xFE, 0xFF) || (bytes[0] == 0 && bytes[1] != 0)) {
      return UTF_16BE;
    }
    return startsWith(bytes, 0xFF, 0xFE) || (bytes[0] != 0 && bytes[1] == 0) ? UTF_16LE : UTF_8;
  }

  /** A file that went through two conversions ends its lines in CR CR LF. */
  private static String withUnixLineEnds(String text) {
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
