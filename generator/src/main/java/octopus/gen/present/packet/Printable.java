package octopus.gen.present.packet;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.read.source.Position;

/** Text and numbers as they are shown to a person. */
public final class Printable {
  private static final int LONGEST_VALUE = 50;

  private Printable() {}

  /** The text with whatever could move the cursor, start a line or reorder one written out. */
  public static String of(String text) {
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      int end = i + Character.charCount(c);
      for (boolean hidden = (c < ' ' || c > '~') && isHidden(c); i < end; i++) {
        if (hidden) {
          plain.append("\\u").append(HexFormat.of().toHexDigits(text.charAt(i)));
        } else {
          plain.append(text.charAt(i));
        }
      }
    }
    return plain.toString();
  }

  /** A value as a P4 literal, with a hex digit for every four bits of its width. */
  public static String value(BigInteger value, int width) {
    if (width == Term.BOOLEAN) {
      return String.valueOf(value.signum() != 0);
    }
    String digits = value.toString(16);
    return width < 4
        ? digits
        : "0x" + "0".repeat(Math.max(0, (width + 3) / 4 - digits.length())) + digits;
  }

  /** A number of bits, in bytes where it is whole bytes. */
  public static String length(int bits) {
    return bits % 8 == 0 ? count(bits / 8, "byte") : count(bits, "bit");
  }

  /** A place in a packet, given in bits. */
  public static String offset(int bits) {
    return bits % 8 == 0 ? "byte " + bits / 8 : "bit " + bits;
  }

  /** A long value by its two ends. */
  public static String shortened(String value) {
    int kept = LONGEST_VALUE / 2 - 2;
    return value.length() <= LONGEST_VALUE
        ? value
        : value.substring(0, kept) + "..." + value.substring(value.length() - kept);
  }

  /** A position as file and line. */
  public static String line(Position position) {
    return position.line() == 0 ? position.file() : position.file() + ":" + position.line();
  }

  /** Some words as in "a, b and c". Past the first few they are only counted, as other nouns. */
  public static String list(List<String> words, int most, String noun) {
    List<String> shown = new ArrayList<>(words);
    if (words.size() > most) {
      shown.subList(most - 1, words.size()).clear();
      shown.add(count(words.size() - most + 1, "other " + noun));
    }
    String last = shown.remove(shown.size() - 1);
    return shown.isEmpty() ? last : String.join(", ", shown) + " and " + last;
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static boolean isHidden(int c) {
    int type = Character.getType(c);
    return type == Character.CONTROL
        || type == Character.FORMAT
        || type == Character.SURROGATE
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }
}
