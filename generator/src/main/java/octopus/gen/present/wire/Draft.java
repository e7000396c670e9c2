package octopus.gen.present.wire;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.Predicate;
import octopus.gen.trusted.model.automaton.Packet;

/** A packet that takes only those changes that a judge lets pass. Offsets are in bits. */
final class Draft {
  private final Predicate<Packet> judge;
  private Packet packet;

  Draft(Packet packet, Predicate<Packet> judge) {
    this.packet = packet;
    this.judge = judge;
  }

  Packet packet() {
    return packet;
  }

  int length() {
    return packet.length();
  }

  /** Takes a packet, if the judge lets it pass. */
  boolean offer(Packet changed) {
    boolean passes = judge.test(changed);
    packet = passes ? changed : packet;
    return passes;
  }

  /** Whether the packet is at least so long, after adding zeros if need be. */
  boolean reach(int length) {
    return length <= length() || offer(Packet.of(Arrays.copyOf(packet.bytes(), (length + 7) / 8)));
  }

  /** Bits past the end read as zero. */
  BigInteger get(int offset, int width) {
    return offset + width <= length() ? packet.bits(offset, width) : BigInteger.ZERO;
  }

  /**
   * Whether some bits have a value, after writing it if need be.
   *
   * @param checksum the offset of a checksum that covers the bits, or -1. If a parser verifies it,
   *     the bits can change only together with it
   */
  boolean set(int offset, int width, BigInteger value, int checksum) {
    if (offset + width > length() || length() % 8 != 0 || value.bitLength() > width) {
      return false;
    }
    if (get(offset, width).equals(value)) {
      return true;
    }
    byte[] bytes = packet.bytes();
    int from = offset - Math.floorMod(offset - checksum, 16);
    int before = checksum < 0 ? 0 : sum(bytes, from, offset + width);
    write(bytes, offset, width, value);
    if (offer(Packet.of(bytes))) {
      return true;
    }
    if (checksum < 0 || checksum + 16 > length()) {
      return false;
    }
    int lost = before + (~sum(bytes, from, offset + width) & 0xffff);
    write(bytes, checksum, 16, BigInteger.valueOf(fold(get(checksum, 16).longValue() + lost)));
    return offer(Packet.of(bytes));
  }

  /** The ones' complement sum of the 16-bit words of some bytes (RFC 1071). */
  int sum(int from, int to) {
    return sum(packet.bytes(), from, to);
  }

  static int fold(long sum) {
    while (sum > 0xffff) {
      sum = (sum & 0xffff) + (sum >> 16);
    }
    return (int) sum;
  }

  private static int sum(byte[] bytes, int from, int to) {
    long sum = 0;
    for (int i = from / 8; i < Math.min(bytes.length, (to + 7) / 8); i++) {
      sum += (bytes[i] & 0xffL) << ((i - from / 8) % 2 == 0 ? 8 : 0);
    }
    return fold(sum);
  }

  private static void write(byte[] bytes, int offset, int width, BigInteger value) {
    for (int i = 0; i < width; i++) {
      int at = offset + i;
      int mask = 0x80 >> (at % 8);
      bytes[at / 8] =
          (byte) (value.testBit(width - 1 - i) ? bytes[at / 8] | mask : bytes[at / 8] & ~mask);
    }
  }
}
