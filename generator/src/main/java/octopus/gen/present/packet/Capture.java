package octopus.gen.present.packet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.read.source.FileTree;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/**
 * Reads pcap and pcapng, of either byte order, plain or gzipped. A packet is the bytes that were
 * captured, whatever the link type.
 */
final class Capture {
  private static final int NANOSECOND_MAGIC = 0xa1b23c4d;
  private static final int SECTION = 0x0a0d0d0a;
  private static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;
  private static final int INTERFACE = 1;
  private static final int OBSOLETE_PACKET = 2;
  private static final int SIMPLE_PACKET = 3;
  private static final int ENHANCED_PACKET = 6;

  /** A pcapng block's type, and its length at both ends. */
  private static final int BLOCK_FRAME = 12;

  private final Position position;
  private final ByteBuffer file;
  private final List<Packet> packets = new ArrayList<>();

  /** The snap length of each interface of the current section. */
  private final List<Long> snapLengths = new ArrayList<>();

  private Capture(Position position, byte[] bytes) {
    this.position = position;
    this.file = ByteBuffer.wrap(bytes);
  }

  static boolean isOne(byte[] bytes) {
    int magic = bytes.length < 4 ? 0 : ByteBuffer.wrap(bytes).getInt();
    return magic == SECTION || isPcap(magic) || isPcap(Integer.reverseBytes(magic));
  }

  static List<Packet> read(Position position, byte[] saved) {
    byte[] bytes = unzipped(position, saved);
    if (!isOne(bytes)) {
      throw new Refusal(
          position,
          bytes.length == 0 ? "the file is empty" : "this is neither a pcap nor a pcapng file",
          "give a file of JSON lines with --packets, and hex with --packet");
    }
    Capture capture = new Capture(position, bytes);
    if (capture.file.getInt(0) == SECTION) {
      capture.readBlocks();
    } else {
      capture.readRecords();
    }
    return capture.packets;
  }

  private static boolean isPcap(int magic) {
    return magic == Pcap.MAGIC || magic == NANOSECOND_MAGIC;
  }

  private static byte[] unzipped(Position position, byte[] bytes) {
    if (bytes.length < 2 || bytes[0] != 0x1f || bytes[1] != (byte) 0x8b) {
      return bytes;
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      byte[] plain = in.readNBytes(FileTree.MAX_BYTES);
      if (in.read() >= 0) {
        throw new Refusal(
            position,
            "it unpacks to more than the limit of " + (FileTree.MAX_BYTES >> 20) + " MiB");
      }
      return plain;
    } catch (IOException e) {
      throw new Refusal(position, "the gzip data is damaged or cut short");
    }
  }

  private void readRecords() {
    file.order(isPcap(file.getInt(0)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    requireBytes(0, Pcap.FILE_HEADER);
    for (int at = Pcap.FILE_HEADER; at < file.limit(); ) {
      requireBytes(at, Pcap.PACKET_HEADER);
      long length = unsigned(at + 8);
      requireBytes(at, Pcap.PACKET_HEADER + length);
      add(at + Pcap.PACKET_HEADER, length);
      at += Pcap.PACKET_HEADER + (int) length;
    }
  }

  private void readBlocks() {
    for (int at = 0; at < file.limit(); ) {
      requireBytes(at, BLOCK_FRAME);
      if (file.getInt(at) == SECTION) {
        beginSection(at);
      }
      long length = unsigned(at + 4);
      require(length >= BLOCK_FRAME && length % 4 == 0, at, "a block has an impossible length");
      requireBytes(at, length);
      require(unsigned(at + (int) length - 4) == length, at, "a block has two lengths");
      readBlock(at, length - BLOCK_FRAME);
      at += (int) length;
    }
  }

  private void beginSection(int at) {
    file.order(ByteOrder.BIG_ENDIAN);
    if (file.getInt(at + 8) != BYTE_ORDER_MAGIC) {
      file.order(ByteOrder.LITTLE_ENDIAN);
    }
    require(file.getInt(at + 8) == BYTE_ORDER_MAGIC, at, "a section has no byte order");
    snapLengths.clear();
  }

  private void readBlock(int at, long room) {
    int body = at + 8;
    switch (file.getInt(at)) {
      case INTERFACE -> {
        require(room >= 8, at, "an interface block is too short");
        snapLengths.add(unsigned(body + 4));
      }
      case ENHANCED_PACKET, OBSOLETE_PACKET -> {
        require(room >= 20 && unsigned(body + 12) <= room - 20, at, "a packet overruns its block");
        add(body + 20, unsigned(body + 12));
      }
      case SIMPLE_PACKET -> {
        long snap = snapLengths.isEmpty() ? 0 : snapLengths.get(0);
        long length = snap == 0 ? unsigned(body) : Math.min(snap, unsigned(body));
        require(length <= room - 4, at, "a packet overruns its block");
        add(body + 4, length);
      }
      default -> {}
    }
  }

  private void add(int from, long length) {
    packets.add(Packet.of(Arrays.copyOfRange(file.array(), from, from + (int) length)));
  }

  private long unsigned(int at) {
    return Integer.toUnsignedLong(file.getInt(at));
  }

  private void requireBytes(int at, long count) {
    require(count <= file.limit() - at, at, "the file is cut short");
  }

  private void require(boolean holds, int at, String otherwise) {
    if (!holds) {
      throw new Refusal(
          position,
          otherwise + " at byte " + at + ", after " + Printable.count(packets.size(), "packet"));
    }
  }
}
