package octopus.gen.trusted.model.automaton;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.HexFormat;
import octopus.gen.trusted.model.term.Values;

/** A finite string of bits. */
public final class Packet {
  private final byte[] bytes;
  private final int length;

  private Packet(byte[] bytes, int length) {
    this.bytes = bytes;
    this.length = length;
  }

  public static Packet of(byte[] bytes) {
    return new Packet(bytes.clone(), Math.multiplyExact(bytes.length, 8));
  }

  /** The packet of {@code length} bits whose set bits, counted from its first, are those given. */
  public static Packet of(BitSet bits, int length) {
    byte[] bytes = new byte[(length + 7) / 8];
    for (int i = bits.nextSetBit(0); i >= 0 && i < length; i = bits.nextSetBit(i + 1)) {
      bytes[i / 8] |= (byte) (0x80 >> (i % 8));
    }
    return new Packet(bytes, length);
  }

  /** The length in bits. */
  public int length() {
    return length;
  }

  /** The bits, padded with zeros to whole bytes. */
  public byte[] bytes() {
    return bytes.clone();
  }

  public String hex() {
    return HexFormat.of().formatHex(bytes);
  }

  /** The value of {@code count} bits from {@code offset} on, the earliest most significant. */
  public BigInteger bits(int offset, int count) {
    int from = offset / 8;
    int to = (offset + count + 7) / 8;
    BigInteger covering = new BigInteger(1, bytes, from, to - from);
    return Values.truncate(covering.shiftRight(to * 8 - offset - count), count);
  }
}
