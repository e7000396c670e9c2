package octopus.gen.present.packet;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/**
 * One packet as tcpdump, Wireshark, xxd or {@code hexdump -C} shows it: lines of an offset, bytes
 * and perhaps the same bytes as text. Offsets and text must agree with the bytes, so that neither
 * is ever taken for bytes, and no byte is dropped as text.
 */
final class HexDump {
  private static final Pattern ROW = Pattern.compile("\\h*(?:0x)?(\\p{XDigit}{4,8})(:?)(\\h.*)?");
  private static final Pattern GROUP = Pattern.compile("\\h+((?:\\p{XDigit}{2})++)(?=\\h|$)");
  private static final Pattern ONLY_HEX = Pattern.compile("[\\p{XDigit}\\h]*");

  /**
   * What tells a dump from plain hex, which may begin with zeros too: a colon after an offset, a
   * gap between the first offset and single bytes, or the offsets of the first two rows.
   */
  private static final Pattern SIGN =
      Pattern.compile(
          "(?m)^\\h*(?:0x)?\\p{XDigit}{4,8}:\\h"
              + "|(?:\\A\\s*\\p{XDigit}{3,7}|^\\h*0{3,7})0\\h{2,}\\p{XDigit}{2}(?:\\h|$)"
              + "|^\\h*(0{2,6})00(?:\\h+\\p{XDigit}{2}){16}(?:\\h.*)?\\s+\\1(?:10)\\h"
              + "|^\\h*(0{4,6})00(?:\\h+\\p{XDigit}{2,4}){1,16}(?:\\h.*)?\\R\\h*\\2\\p{XDigit}{2}(?:\\h|$)");

  /** No tool shows more in a row. */
  private static final int LONGEST_ROW = 256;

  private final Position position;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private int line;

  private HexDump(Position position) {
    this.position = position;
  }

  static boolean is(String text) {
    return SIGN.matcher(text).find();
  }

  static Packet packet(Position position, String text) {
    HexDump dump = new HexDump(position);
    text.lines().forEach(dump::read);
    return Packet.of(dump.bytes.toByteArray());
  }

  private void read(String text) {
    line++;
    Matcher row = ROW.matcher(text);
    if (!row.matches()) {
      // Above the rows, tcpdump and Wireshark say what the packet is.
      boolean heading = bytes.size() == 0 && !ONLY_HEX.matcher(text).matches();
      if (!heading && !text.isBlank()) {
        throw refusal(
            "has no offset", "give one packet, with every row; hexdump and od need -v for that");
      }
      return;
    }
    long offset = Long.parseLong(row.group(1), 16);
    if (offset != bytes.size()) {
      throw refusal(
          "is at byte " + offset + ", and comes after " + Printable.count(bytes.size(), "byte"),
          "give each packet by itself, with every row");
    }
    if (row.group(3) != null && !row.group(3).isBlank()) {
      bytes.writeBytes(row(row.group(3).stripTrailing(), !row.group(2).isEmpty()));
    }
  }

  /** The bytes end at the first place where the rest of the row is their text, or is nothing. */
  private byte[] row(String text, boolean afterColon) {
    StringBuilder digits = new StringBuilder();
    Matcher group = GROUP.matcher(text);
    while (group.lookingAt() && digits.length() < 2 * LONGEST_ROW) {
      // With no colon, wider groups are a later row's offset, or words in the machine's byte order.
      if (!afterColon && group.group(1).length() > 2) {
        break;
      }
      byte[] shown = HexFormat.of().parseHex(digits.append(group.group(1)));
      String rest = text.substring(group.end());
      boolean apart = rest.startsWith("  ") || !ONLY_HEX.matcher(rest).matches();
      if (rest.isEmpty() || (apart && isTextOf(shown, rest))) {
        return shown;
      }
      group.region(group.end(), text.length());
    }
    throw refusal(
        "is not an offset, bytes and their text",
        "keep the dump's line ends by putting it in quotes, and give hexdump -C or od -tx1");
  }

  /** Tools put bars or angle brackets round the text, and a dot for what they cannot print. */
  private static boolean isTextOf(byte[] shown, String text) {
    StringBuilder pattern = new StringBuilder("[|>]?");
    for (byte it : shown) {
      boolean printed = it > ' ' && it <= '~';
      pattern.append(printed ? Pattern.quote(Character.toString(it)) : "[.\\u00b7]");
      pattern.append(it == ' ' ? "?" : "");
    }
    return text.replaceAll("\\h", "").matches(pattern + "[|<]?");
  }

  private Refusal refusal(String fault, String advice) {
    return new Refusal(position, "line " + line + " of the dump " + fault, advice);
  }
}
