package octopus.gen.present.packet;

import java.util.HexFormat;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/** Hex as people paste it: in either case, in groups, and with or without {@code 0x}. */
final class Hex {
  private static final String SEPARATORS = ":-_.,";

  private Hex() {}

  static Packet packet(Position position, String text) {
    if (HexDump.is(text)) {
      return HexDump.packet(position, text);
    }
    StringBuilder digits = new StringBuilder(text.length());
    int groupBegan = 0;
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : ' ';
      if (Character.isWhitespace(c) || Character.isSpaceChar(c) || SEPARATORS.indexOf(c) >= 0) {
        // "1 2" could be one byte or two.
        if (digits.length() % 2 != 0) {
          throw new Refusal(
              position,
              "the packet has an odd number of hex digits up to character " + i,
              "write each byte as two digits");
        }
        groupBegan = i + 1;
      } else if (i == groupBegan && text.regionMatches(true, i, "0x", 0, 2)) {
        i++;
      } else if (HexFormat.isHexDigit(c)) {
        digits.append(c);
      } else {
        throw new Refusal(
            position,
            "character "
                + (i + 1)
                + " of the packet, '"
                + Character.toString(text.codePointAt(i))
                + "', is not a hex digit");
      }
    }
    return Packet.of(HexFormat.of().parseHex(digits));
  }
}
