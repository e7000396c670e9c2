package octopus.gen.present.wire;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import octopus.gen.trusted.model.automaton.Packet;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a draft from the outermost header in, and gives each field a usual value where the
 * draft allows it. It follows the numbers in the packet, as a receiver would, and where those give
 * out it resumes at the next header that a parser expects.
 */
final class UsualValues {
  /** More than any real packet has; a parser's loop could otherwise make thousands. */
  private static final int MOST_LAYERS = 64;

  // The documentation ranges of RFC 7042, RFC 5737 and RFC 3849.
  private static final long MAC = 0x00005e005300L;
  private static final long IPV4_SOURCE = 0xc0000200L;
  private static final long IPV4_DESTINATION = 0xc6336400L;
  private static final BigInteger IPV6 = BigInteger.valueOf(0x20010db8L).shiftLeft(96);

  private static final int TTL = 64;
  private static final int EPHEMERAL_PORT = 49152;

  private final Draft draft;
  private final NavigableMap<Integer, Protocol> expected;
  private final List<Layer> layers = new ArrayList<>();

  /** Where the header that is being filled ends. */
  private int end;

  /** The last part of the addresses, so that those within a tunnel differ from those outside. */
  private int host = 1;

  private UsualValues(Draft draft, NavigableMap<Integer, Protocol> expected) {
    this.draft = draft;
    this.expected = expected;
  }

  /** Fills all but the lengths and checksums, and gives the headers from the outermost in. */
  static List<Layer> of(Draft draft, NavigableMap<Integer, Protocol> expected) {
    UsualValues filling = new UsualValues(draft, expected);
    Protocol next = null;
    do {
      next = filling.add(next);
    } while (filling.goesOn(next));
    return filling.layers;
  }

  private boolean goesOn(@Nullable Protocol next) {
    return layers.size() < MOST_LAYERS
        && end <= draft.length()
        && (next != null || expected.ceilingKey(end) != null);
  }

  /** Adds the header that was announced, or else the next that is expected. Tells what follows. */
  private @Nullable Protocol add(@Nullable Protocol announced) {
    Map.Entry<Integer, Protocol> next =
        announced == null ? expected.ceilingEntry(end) : Map.entry(end, announced);
    if (next == null) {
      return null;
    }
    Layer layer = new Layer(draft, next.getValue(), next.getKey());
    layers.add(layer);
    extendTo(layer.end());
    return switch (layer.protocol()) {
      case ETHERNET -> ethernet(layer);
      case VLAN -> vlan(layer);
      case MPLS -> mpls(layer);
      case ARP -> arp(layer);
      case IPV4 -> ipv4(layer);
      case IPV6 -> ipv6(layer);
      case IPV6_OPTIONS, IPV6_ROUTING -> extension(layer);
      case IPV6_FRAGMENT -> announce(layer, "next", Registry.IP_PROTOCOLS);
      case ICMP -> echo(layer, 8);
      case ICMPV6 -> echo(layer, 128);
      case TCP -> tcp(layer);
      case UDP -> udp(layer);
      case GRE -> gre(layer);
      case VXLAN -> vxlan(layer);
      case GENEVE -> geneve(layer);
      case GTP -> gtp(layer);
    };
  }

  private @Nullable Protocol ethernet(Layer it) {
    it.set("dst", MAC + host + 1);
    it.set("src", MAC + host);
    return announce(it, "type", Registry.ETHER_TYPES);
  }

  private @Nullable Protocol vlan(Layer it) {
    it.set("id", 100);
    return announce(it, "type", Registry.ETHER_TYPES);
  }

  private @Nullable Protocol mpls(Layer it) {
    it.set("label", 1000);
    it.set("ttl", TTL);
    it.set("bottom", expected.get(end) == Protocol.MPLS ? 0 : 1);
    return it.get("bottom") == 0 ? Protocol.MPLS : byVersion();
  }

  private @Nullable Protocol arp(Layer it) {
    it.set("hardware", 1);
    it.set("type", 0x0800);
    it.set("hardwareLength", 6);
    it.set("length", 4);
    it.set("operation", 1);
    it.set("srcMac", MAC + host);
    it.set("src", IPV4_SOURCE + host);
    it.set("dst", IPV4_SOURCE + host + 1);
    return null;
  }

  private @Nullable Protocol ipv4(Layer it) {
    it.set("version", 4);
    it.clear("tos", "id", "flags");
    if (!it.set("fragment", 0)) {
      it.set("fragment", 1);
    }
    it.set("ttl", TTL);
    it.set("src", IPV4_SOURCE + host);
    it.set("dst", IPV4_DESTINATION + host + 1);
    host += 2;
    options(it);
    return announce(it, "next", Registry.IP_PROTOCOLS);
  }

  private @Nullable Protocol ipv6(Layer it) {
    it.set("version", 6);
    it.clear("class", "flow");
    it.set("ttl", TTL);
    it.set("src", IPV6.add(BigInteger.valueOf(host)));
    it.set("dst", IPV6.add(BigInteger.valueOf(host + 1L)));
    host += 2;
    return announce(it, "next", Registry.IP_PROTOCOLS);
  }

  /** Zeros are padding among options, and a routing header of an experimental kind is ignored. */
  private @Nullable Protocol extension(Layer it) {
    if (it.protocol() == Protocol.IPV6_ROUTING) {
      it.set("kind", 253);
    }
    extendTo(end + 64 * it.get("units"));
    return announce(it, "next", Registry.IP_PROTOCOLS);
  }

  private static @Nullable Protocol echo(Layer it, int request) {
    it.set("kind", request);
    return null;
  }

  private @Nullable Protocol tcp(Layer it) {
    it.set("src", EPHEMERAL_PORT);
    it.set("dst", EPHEMERAL_PORT + 1);
    it.clear("acknowledged", "reserved", "urgent");
    it.set("flags", 0x02);
    it.set("window", 8192);
    options(it);
    return null;
  }

  private @Nullable Protocol udp(Layer it) {
    it.set("src", EPHEMERAL_PORT);
    return announce(it, "dst", Registry.UDP_PORTS);
  }

  private @Nullable Protocol gre(Layer it) {
    it.set("version", 0);
    extendTo(end + 32 * (it.get("summed") + it.get("keyed") + it.get("numbered")));
    return announce(it, "type", Registry.ETHER_TYPES);
  }

  private static Protocol vxlan(Layer it) {
    it.set("flags", it.get("flags") | 0x08);
    it.set("id", 1);
    return Protocol.ETHERNET;
  }

  private @Nullable Protocol geneve(Layer it) {
    it.set("version", 0);
    it.set("id", 1);
    extendTo(end + 32 * it.get("words"));
    return announce(it, "type", Registry.ETHER_TYPES);
  }

  /** Any of three flags adds a word, whose last byte announces the first extension header. */
  private @Nullable Protocol gtp(Layer it) {
    it.set("version", 1);
    it.set("prime", 1);
    it.set("id", 1);
    boolean carries = it.set("kind", 255);
    if (it.get("extended") + it.get("numbered") + it.get("pdu") > 0) {
      extendTo(end + 32);
      while (it.get("extended") == 1 && draft.get(end - 8, 8).signum() != 0) {
        int start = end;
        extendTo(start + 32);
        if (draft.get(start, 8).signum() == 0) {
          draft.set(start, 8, BigInteger.ONE, -1);
        }
        extendTo(start + 32 * Math.max(1, draft.get(start, 8).intValue()));
      }
    }
    return carries ? byVersion() : null;
  }

  /** Sets the least length in words that is valid and allowed. Zeros end a list of options. */
  private void options(Layer it) {
    int words = 5;
    while (words < 16 && !it.set("words", words)) {
      words++;
    }
    extendTo(it.offset() + 32 * Math.max(5, it.get("words")));
  }

  /** What follows a header that does not say. */
  private @Nullable Protocol byVersion() {
    Protocol next = expected.get(end);
    if (next != null) {
      return next;
    }
    return fits(Protocol.IPV4) ? Protocol.IPV4 : fits(Protocol.IPV6) ? Protocol.IPV6 : null;
  }

  /**
   * Sets the number of the next header: to what a parser expects there, else to a usual one unless
   * it has a meaning already.
   */
  private @Nullable Protocol announce(Layer it, String field, Registry registry) {
    Protocol wanted = expected.get(end);
    int number = it.get(field);
    if (wanted != null && wanted != registry.protocol(number)) {
      for (Registry.Entry entry : registry.entries()) {
        if (entry.protocol() == wanted && it.set(field, entry.number())) {
          return wanted;
        }
      }
    }
    if (number == 0 || registry.entry(number) == null) {
      for (int fallback : registry.fallbacks()) {
        Packet before = draft.packet();
        if (it.set(field, fallback)) {
          if (fits(registry.protocol(fallback))) {
            break;
          }
          draft.offer(before);
        }
      }
    }
    Protocol next = registry.protocol(it.get(field));
    return it.protocol() == Protocol.IPV4 && isExtension(next) ? null : next;
  }

  /** Whether a header can begin here, as far as its version tells. */
  private boolean fits(@Nullable Protocol next) {
    if (next != Protocol.IPV4 && next != Protocol.IPV6) {
      return true;
    }
    Layer layer = new Layer(draft, next, end);
    return !draft.reach(end + 8) || layer.set("version", next == Protocol.IPV4 ? 4 : 6);
  }

  private static boolean isExtension(@Nullable Protocol protocol) {
    return protocol == Protocol.IPV6_OPTIONS
        || protocol == Protocol.IPV6_ROUTING
        || protocol == Protocol.IPV6_FRAGMENT;
  }

  private void extendTo(int offset) {
    end = offset;
    draft.reach(offset);
  }
}
