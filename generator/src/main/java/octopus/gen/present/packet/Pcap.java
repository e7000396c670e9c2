package octopus.gen.present.packet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import octopus.gen.trusted.model.automaton.Packet;

/** Writes the capture format that Wireshark and tcpreplay both read. */
public final class Pcap {
  static final int MAGIC = 0xa1b2c3d4;
  static final int FILE_HEADER = 24;
  static final int PACKET_HEADER = 16;

  /** Wireshark takes a file with a longer Ethernet frame to be damaged. */
  public static final int SNAP_LENGTH = 262_144;

  private Pcap() {}

  /**
   * The packets as Ethernet frames, padded with zeros to whole bytes. Their times count
   * milliseconds from zero, so the same packets give the same file.
   */
  public static byte[] write(List<Packet> packets) {
    int size = FILE_HEADER;
    for (Packet packet : packets) {
      size += PACKET_HEADER + Math.min((packet.length() + 7) / 8, SNAP_LENGTH);
    }
    ByteBuffer file = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    file.putInt(MAGIC).putShort((short) 2).putShort((short) 4).putLong(0);
    file.putInt(SNAP_LENGTH).putInt(LinkType.ETHERNET);
    for (int i = 0; i < packets.size(); i++) {
      byte[] bytes = packets.get(i).bytes();
      int kept = Math.min(bytes.length, SNAP_LENGTH);
      file.putInt(i / 1000).putInt(i % 1000 * 1000).putInt(kept).putInt(bytes.length);
      file.put(bytes, 0, kept);
    }
    return file.array();
  }
}
