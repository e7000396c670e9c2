package octopus.gen.present.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The numbers by which one header announces the next.
 *
 * @param fallbacks the numbers to try, in order, where the parsers leave the choice free
 */
record Registry(List<Entry> entries, List<Integer> fallbacks) {
  /** A number, with the header that follows if it is one of ours. */
  record Entry(int number, String name, @Nullable Protocol protocol) {}

  static final Registry ETHER_TYPES =
      new Registry(
          List.of(
              new Entry(0x0800, "IPv4", Protocol.IPV4),
              new Entry(0x0806, "ARP", Protocol.ARP),
              new Entry(0x6558, "Ethernet", Protocol.ETHERNET),
              new Entry(0x8035, "RARP", Protocol.ARP),
              new Entry(0x8100, "VLAN", Protocol.VLAN),
              new Entry(0x86dd, "IPv6", Protocol.IPV6),
              new Entry(0x8809, "slow protocols", null),
              new Entry(0x8847, "MPLS", Protocol.MPLS),
              new Entry(0x8848, "MPLS multicast", Protocol.MPLS),
              new Entry(0x8863, "PPPoE discovery", null),
              new Entry(0x8864, "PPPoE", null),
              new Entry(0x88a8, "QinQ", Protocol.VLAN),
              new Entry(0x88b5, "experimental", null),
              new Entry(0x88cc, "LLDP", null),
              new Entry(0x88f7, "PTP", null),
              new Entry(0x8906, "FCoE", null),
              new Entry(0x8915, "RoCE", null),
              new Entry(0x894f, "NSH", null),
              new Entry(0x9100, "QinQ", Protocol.VLAN)),
          List.of(0x0800, 0x86dd, 0x88b5));

  static final Registry IP_PROTOCOLS =
      new Registry(
          List.of(
              new Entry(0, "hop-by-hop options", Protocol.IPV6_OPTIONS),
              new Entry(1, "ICMP", Protocol.ICMP),
              new Entry(2, "IGMP", null),
              new Entry(4, "IPv4", Protocol.IPV4),
              new Entry(6, "TCP", Protocol.TCP),
              new Entry(17, "UDP", Protocol.UDP),
              new Entry(41, "IPv6", Protocol.IPV6),
              new Entry(43, "routing", Protocol.IPV6_ROUTING),
              new Entry(44, "fragment", Protocol.IPV6_FRAGMENT),
              new Entry(47, "GRE", Protocol.GRE),
              new Entry(50, "ESP", null),
              new Entry(51, "AH", null),
              new Entry(58, "ICMPv6", Protocol.ICMPV6),
              new Entry(59, "no next header", null),
              new Entry(60, "destination options", Protocol.IPV6_OPTIONS),
              new Entry(89, "OSPF", null),
              new Entry(132, "SCTP", null),
              new Entry(137, "MPLS", Protocol.MPLS),
              new Entry(143, "Ethernet", Protocol.ETHERNET),
              new Entry(253, "experimental", null)),
          List.of(17, 6, 253));

  static final Registry UDP_PORTS =
      new Registry(
          List.of(
              new Entry(2152, "GTP-U", Protocol.GTP),
              new Entry(4789, "VXLAN", Protocol.VXLAN),
              new Entry(6081, "Geneve", Protocol.GENEVE),
              new Entry(6635, "MPLS", Protocol.MPLS)),
          List.of(49153, 49154));

  @Nullable Entry entry(long number) {
    for (Entry entry : entries) {
      if (entry.number == number) {
        return entry;
      }
    }
    return null;
  }

  @Nullable Protocol protocol(long number) {
    Entry entry = entry(number);
    return entry == null ? null : entry.protocol;
  }
}
