package octopus.gen.present.wire;

import java.util.ArrayList;
import java.util.List;

/** The fixed part of a protocol's header. */
@SuppressWarnings("ImmutableEnumChecker") // The list is filled once, by the constructor.
enum Protocol {
  ETHERNET("eth", "dst:48:MAC src:48:MAC type:16:ETHER_TYPE"),
  VLAN("vlan", "priority:3 dei:1 id:12 type:16:ETHER_TYPE"),
  MPLS("mpls", "label:20 class:3 bottom:1 ttl:8"),
  ARP(
      "arp",
      "hardware:16 type:16:ETHER_TYPE hardwareLength:8 length:8 operation:16"
          + " srcMac:48:MAC src:32:IPV4 dstMac:48:MAC dst:32:IPV4"),
  IPV4(
      "ip",
      "version:4 words:4 tos:8:HEX length:16 id:16:HEX flags:3 fragment:13 ttl:8"
          + " next:8:IP_PROTOCOL checksum:16:HEX src:32:IPV4 dst:32:IPV4"),
  IPV6(
      "ip",
      "version:4 class:8:HEX flow:20:HEX length:16 next:8:IP_PROTOCOL ttl:8"
          + " src:128:IPV6 dst:128:IPV6"),
  /** Hop-by-hop and destination options. */
  IPV6_OPTIONS("", "next:8:IP_PROTOCOL units:8 options:48:HEX"),
  IPV6_ROUTING("", "next:8:IP_PROTOCOL units:8 kind:8 left:8 data:32:HEX"),
  IPV6_FRAGMENT("frag", "next:8:IP_PROTOCOL reserved:8:HEX fragment:13 spare:2 more:1 id:32:HEX"),
  ICMP("", "kind:8 code:8 checksum:16:HEX rest:32:HEX"),
  ICMPV6("", "kind:8 code:8 checksum:16:HEX rest:32:HEX"),
  TCP(
      "tcp",
      "src:16 dst:16 sequence:32 acknowledged:32 words:4 reserved:4:HEX flags:8:HEX window:16"
          + " checksum:16:HEX urgent:16"),
  UDP("udp", "src:16 dst:16 length:16 checksum:16:HEX"),
  GRE("gre", "summed:1 routed:1 keyed:1 numbered:1 reserved:9:HEX version:3 type:16:ETHER_TYPE"),
  VXLAN("vxlan", "flags:8:HEX reserved:24:HEX id:24 spare:8:HEX"),
  GENEVE(
      "geneve",
      "version:2 words:6 control:1 critical:1 reserved:6:HEX type:16:ETHER_TYPE id:24 spare:8:HEX"),
  GTP("gtp", "version:3 prime:1 spare:1 extended:1 numbered:1 pdu:1 kind:8 length:16 id:32");

  /** A field, at an offset in bits from the start of its header. */
  record Slot(String name, int offset, int width, FieldText spelling) {}

  private final String hint;
  private final List<Slot> slots = new ArrayList<>();
  private final int length;

  /**
   * Declares a header.
   *
   * @param hint what programs usually have in their name for it; empty if it is known only by the
   *     number that announces it
   * @param layout each field's name, width and, unless it is decimal, spelling
   */
  Protocol(String hint, String layout) {
    this.hint = hint;
    int offset = 0;
    for (String field : layout.split(" ", -1)) {
      String[] parts = field.split(":", -1);
      int width = Integer.parseInt(parts[1]);
      FieldText spelling = parts.length > 2 ? FieldText.valueOf(parts[2]) : FieldText.DECIMAL;
      slots.add(new Slot(parts[0], offset, width, spelling));
      offset += width;
    }
    this.length = offset;
  }

  String hint() {
    return hint;
  }

  List<Slot> slots() {
    return slots;
  }

  /** In bits. */
  int length() {
    return length;
  }

  Slot slot(String name) {
    for (Slot slot : slots) {
      if (slot.name.equals(name)) {
        return slot;
      }
    }
    throw new IllegalArgumentException(this + " has no field " + name);
  }
}
