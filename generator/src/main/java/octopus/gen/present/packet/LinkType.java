package octopus.gen.present.packet;

import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/** What a capture says that its packets begin with, by the numbers that tcpdump.org assigns. */
final class LinkType {
  static final int ETHERNET = 1;

  /** These are left to their users, who then know what the bytes are. */
  private static final int FIRST_PRIVATE = 147;

  private static final int LAST_PRIVATE = 162;

  private static final String FRAME_IP =
      "tshark -r IN --hexdump frames | text2pcap -e 0x800 - OUT (for IPv6, -e 0x86dd)";

  private LinkType() {}

  static boolean isRead(int type) {
    return type == ETHERNET || (type >= FIRST_PRIVATE && type <= LAST_PRIVATE);
  }

  /**
   * The refusal of a packet that a parser would take for an Ethernet frame.
   *
   * @param mixed whether the capture has Ethernet too
   */
  static Refusal refusal(Position position, int type, long number, boolean mixed) {
    Refusal refusal =
        new Refusal(position, "packet " + number + " is " + name(type) + ", not Ethernet");
    if (mixed) {
      return refusal.noting("to keep the Ethernet frames alone: tshark -r IN -Y eth -w OUT");
    }
    return refusal
        .noting(conversion(type))
        .noting("if the parser takes the bytes as they are: editcap -T ether IN OUT");
  }

  private static String name(int type) {
    return switch (type) {
      case 0, 108 -> "BSD loopback";
      case 9, 50 -> "PPP";
      case 12, 14, 101, 228, 229 -> "raw IP";
      case 105, 119, 127, 163 -> "802.11";
      case 113 -> "a Linux cooked capture (tcpdump -i any)";
      case 276 -> "a Linux cooked capture, version 2 (tcpdump -i any)";
      default -> "of link type " + type;
    };
  }

  private static String conversion(int type) {
    String again = "capture on one Ethernet interface";
    String convert = again + ", or convert it, with made-up addresses: ";
    return switch (type) {
      case 12, 14, 101, 228, 229 -> convert + FRAME_IP;
      case 113 -> convert + "editcap -L -C 2 -T ether IN OUT";
      case 276 -> convert + "editcap -L -C 20 -T rawip FILE IN, then " + FRAME_IP;
      default -> again;
    };
  }
}
