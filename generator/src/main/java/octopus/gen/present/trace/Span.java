package octopus.gen.present.trace;

import java.util.BitSet;
import java.util.List;
import octopus.gen.trusted.read.source.Position;

/**
 * Bits that one statement read.
 *
 * @param name a header's path, or a word such as {@code advance}
 * @param consumed false for a lookahead
 */
public record Span(
    String name, Position position, int offset, int length, boolean consumed, List<Field> fields) {
  /**
   * Some bits of the packet, by the name that a parser has for them.
   *
   * @param value as a P4 literal
   * @param text as people write it
   */
  public record Field(String name, int offset, int length, String value, String text) {
    /** Whether any of its bits is among some bits of the packet. */
    public boolean meets(BitSet bits) {
      int next = bits.nextSetBit(offset);
      return next >= 0 && next < offset + length;
    }
  }
}
