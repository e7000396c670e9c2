package octopus.gen.present.packet;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/** Reads pcap and pcapng, of either byte order, plain or gzipped, one packet at a time. */
final class Capture {
  private static final int GZIP_MAGIC = 0x1f8b;
  private static final int NANOSECOND_MAGIC = 0xa1b23c4d;
  private static final int SECTION = 0x0a0d0d0a;
  private static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;
  private static final int INTERFACE = 1;
  private static final int OBSOLETE_PACKET = 2;
  private static final int SIMPLE_PACKET = 3;
  private static final int ENHANCED_PACKET = 6;
  private static final int PACKET_FLAGS_OPTION = 2;
  private static final int CHECK_SEQUENCE_OPTION = 13;

  /** A pcapng block's type, and its length at both ends. */
  private static final int BLOCK_FRAME = 12;

  /** A packet or block is held whole. No network has frames near this size. */
  private static final int LONGEST = 16 << 20;

  /**
   * An interface that packets were captured on.
   *
   * @param snapLength 0 if there is none
   * @param checkBytes the length of the check sequence that ends each packet
   */
  private record Link(int type, long snapLength, int checkBytes) {}

  private final Position position;
  private final InputStream in;
  private final Predicate<Sample> taker;

  /** Those of the current section. */
  private final List<Link> links = new ArrayList<>();

  private ByteOrder order = ByteOrder.BIG_ENDIAN;
  private boolean wanted = true;
  private long packets;
  private long offset;

  /** The offset of the packet or block that is being read. */
  private long start;

  private Capture(Position position, InputStream in, Predicate<Sample> taker) {
    this.position = position;
    this.in = in;
    this.taker = taker;
  }

  /** Whether a stream that can be marked begins as a capture does. */
  static boolean begins(InputStream in) throws IOException {
    int magic = peek(in, 0);
    return magic == SECTION || isPcap(magic) || isPcap(Integer.reverseBytes(magic));
  }

  static void read(String file, InputStream saved, Predicate<Sample> taker) throws IOException {
    Position position = Position.of(file);
    boolean zipped = peek(saved, 0) >>> 16 == GZIP_MAGIC;
    try (InputStream in = zipped ? new BufferedInputStream(new GZIPInputStream(saved)) : saved) {
      Capture capture = new Capture(position, in, taker);
      if (!begins(in)) {
        throw new Refusal(
            position,
            capture.hasMore() ? "this is neither a pcap nor a pcapng file" : "the file is empty",
            "give a file of JSON lines with --packets, and hex or a dump with --packet");
      } else if (peek(in, 0) == SECTION) {
        capture.readBlocks();
      } else {
        capture.readRecords();
      }
    } catch (ZipException | EOFException e) {
      throw new Refusal(position, "the gzip data is damaged or cut short");
    }
  }

  /** The big-endian word at some distance ahead; 0 if the stream ends before it. */
  private static int peek(InputStream in, int distance) throws IOException {
    in.mark(distance + 4);
    byte[] bytes = in.readNBytes(distance + 4);
    in.reset();
    return bytes.length < distance + 4 ? 0 : ByteBuffer.wrap(bytes).getInt(distance);
  }

  private static boolean isPcap(int magic) {
    return magic == Pcap.MAGIC || magic == NANOSECOND_MAGIC;
  }

  private void readRecords() throws IOException {
    order = isPcap(peek(in, 0)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    int field = take(Pcap.FILE_HEADER).getInt(20);
    // Bit 26 says that the top four bits count the check sequence's 16-bit words.
    Link link = new Link(field & 0xffff, 0, (field >> 26 & 1) * (field >>> 28) * 2);
    while (hasMore()) {
      ByteBuffer header = take(Pcap.PACKET_HEADER);
      add(link, take(unsigned(header, 8)), unsigned(header, 12), link.checkBytes());
    }
  }

  private void readBlocks() throws IOException {
    while (hasMore()) {
      if (peek(in, 0) == SECTION) {
        int magic = peek(in, 8);
        order = magic == BYTE_ORDER_MAGIC ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        require(
            magic == BYTE_ORDER_MAGIC || Integer.reverseBytes(magic) == BYTE_ORDER_MAGIC,
            "a section has no byte order");
        links.clear();
      }
      ByteBuffer header = take(8);
      long length = unsigned(header, 4);
      require(length >= BLOCK_FRAME && length % 4 == 0, "a block has an impossible length");
      ByteBuffer body = take(length - BLOCK_FRAME);
      require(unsigned(take(4), 0) == length, "a block has two lengths");
      readBlock(header.getInt(0), body);
    }
  }

  private void readBlock(int type, ByteBuffer body) {
    int room = body.limit();
    switch (type) {
      case INTERFACE -> {
        require(room >= 8, "an interface block is too short");
        int at = option(body, 8, CHECK_SEQUENCE_OPTION);
        int check = at < 0 ? 0 : Byte.toUnsignedInt(body.get(at));
        // The specification says bits and its example has bytes, so writers give either.
        int checkBytes = check < 8 ? check : check / 8;
        links.add(new Link(Short.toUnsignedInt(body.getShort(0)), unsigned(body, 4), checkBytes));
      }
      case ENHANCED_PACKET, OBSOLETE_PACKET -> {
        require(room >= 20 && unsigned(body, 12) <= room - 20, "a packet overruns its block");
        Link link =
            link(
                type == ENHANCED_PACKET
                    ? unsigned(body, 0)
                    : Short.toUnsignedInt(body.getShort(0)));
        int end = 20 + body.getInt(12);
        int flags = option(body, padded(end), PACKET_FLAGS_OPTION);
        int check = flags < 0 ? 0 : body.getInt(flags) >> 5 & 0xf;
        ByteBuffer bytes = body.slice(20, end - 20);
        add(link, bytes, unsigned(body, 16), check == 0 ? link.checkBytes() : check);
      }
      case SIMPLE_PACKET -> {
        require(room >= 4, "a packet overruns its block");
        Link link = link(0);
        long length = unsigned(body, 0);
        long kept = link.snapLength() == 0 ? length : Math.min(link.snapLength(), length);
        require(kept <= room - 4, "a packet overruns its block");
        add(link, body.slice(4, (int) kept), length, link.checkBytes());
      }
      default -> {}
    }
  }

  /** Where the value of an option lies, with room for a word; negative if there is none. */
  private static int option(ByteBuffer body, int from, int code) {
    for (int at = from; at + 8 <= body.limit() && body.getShort(at) != 0; ) {
      if (body.getShort(at) == code) {
        return at + 4;
      }
      at += 4 + padded(Short.toUnsignedInt(body.getShort(at + 2)));
    }
    return -1;
  }

  private static int padded(int length) {
    return (length + 3) / 4 * 4;
  }

  private Link link(long index) {
    require(index < links.size(), "a packet names an interface that is not described");
    return links.get((int) index);
  }

  private void add(Link link, ByteBuffer captured, long original, int checkBytes) {
    if (!LinkType.isRead(link.type())) {
      boolean mixed = links.stream().anyMatch(it -> it.type() == LinkType.ETHERNET);
      throw LinkType.refusal(position, link.type(), packets + 1, mixed);
    }
    long length = Math.max(0, Math.max(original, captured.limit()) - checkBytes);
    byte[] frame = new byte[(int) Math.min(captured.limit(), length)];
    captured.get(0, frame);
    packets++;
    wanted = taker.test(new Sample(position, Packet.of(frame), 8 * length, Map.of(), Map.of()));
  }

  /** Also begins the next packet or block. */
  private boolean hasMore() throws IOException {
    start = offset;
    in.mark(1);
    boolean more = wanted && in.read() >= 0;
    in.reset();
    return more;
  }

  private ByteBuffer take(long count) throws IOException {
    require(count <= LONGEST, "a packet or block is past the limit of 16 MiB");
    byte[] bytes = in.readNBytes((int) count);
    require(bytes.length == count, "the file is cut short");
    offset += count;
    return ByteBuffer.wrap(bytes).order(order);
  }

  private static long unsigned(ByteBuffer bytes, int at) {
    return Integer.toUnsignedLong(bytes.getInt(at));
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new Refusal(
          position,
          otherwise + " at byte " + start + ", after " + Printable.count(packets, "packet"));
    }
  }
}
