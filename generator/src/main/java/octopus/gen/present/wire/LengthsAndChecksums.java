package octopus.gen.present.wire;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sets the lengths and then the checksums of a draft, as far as it allows. */
final class LengthsAndChecksums {
  /** A length that must stay is honoured with payload, up to that of a jumbo frame. */
  private static final int LONGEST = 8 * 9216;

  /** Up to this, the EtherType is the length of an IEEE 802.3 frame. */
  private static final int LONGEST_LLC = 1500;

  private LengthsAndChecksums() {}

  /** The layers are in order from the outermost in. */
  static void of(Draft draft, List<Layer> layers) {
    // A truncated packet gets the lengths that it would have had.
    int end = Math.max(draft.length(), layers.get(layers.size() - 1).end());
    for (Layer layer : layers) {
      int from = countsFrom(layer);
      if (from >= 0 && !layer.set("length", (end - from) / 8)) {
        int promised = from + 8 * layer.get("length");
        end = promised > end && promised <= LONGEST && draft.reach(promised) ? promised : end;
      }
    }
    for (Layer layer : layers) {
      if (countsFrom(layer) >= 0) {
        layer.set("length", (end - countsFrom(layer)) / 8);
      } else if (layer.protocol() == Protocol.ETHERNET && layer.get("type") <= LONGEST_LLC) {
        layer.set("type", Math.min(LONGEST_LLC, (end - layer.end()) / 8));
      }
    }
    for (int i = layers.size() - 1; i >= 0; i--) {
      checksum(layers.get(i), network(layers.subList(0, i)));
    }
  }

  /** Where the bytes that a header's length counts begin; -1 if it has no such length. */
  private static int countsFrom(Layer layer) {
    return switch (layer.protocol()) {
      case IPV4, UDP -> layer.offset();
      case IPV6, GTP -> layer.end();
      default -> -1;
    };
  }

  private static @Nullable Layer network(List<Layer> outer) {
    Layer network = null;
    for (Layer layer : outer) {
      boolean ip = layer.protocol() == Protocol.IPV4 || layer.protocol() == Protocol.IPV6;
      network = ip ? layer : network;
    }
    return network;
  }

  /** Sets the checksum of a header, if it has one, within the IP header that is given. */
  static void checksum(Layer it, @Nullable Layer network) {
    int end = it.draft().length();
    switch (it.protocol()) {
      case IPV4 -> checksum(it, it.offset() + 32 * Math.max(5, it.get("words")), 0);
      case ICMP -> checksum(it, end, 0);
      case ICMPV6 -> checksum(it, end, pseudoHeader(it, network, 58));
      case TCP -> checksum(it, end, pseudoHeader(it, network, 6));
      case UDP -> checksum(it, end, pseudoHeader(it, network, 17));
      case GRE -> {
        if (it.get("summed") == 1) {
          it.draft().set(it.end(), 16, BigInteger.valueOf(complement(it, it.end(), end, 0)), -1);
        }
      }
      default -> {}
    }
  }

  private static long pseudoHeader(Layer it, @Nullable Layer network, int protocol) {
    int addresses = network == null ? 0 : it.draft().sum(network.offsetOf("src"), network.end());
    return (long) addresses + protocol + (it.draft().length() - it.offset()) / 8;
  }

  private static void checksum(Layer it, int end, long more) {
    int sum = complement(it, it.offsetOf("checksum"), end, more);
    // To UDP, zero means that there is no checksum.
    it.set("checksum", sum == 0 && it.protocol() == Protocol.UDP ? 0xffff : sum);
  }

  /** What belongs in the field at an offset, for a header and what follows it up to an end. */
  private static int complement(Layer it, int field, int end, long more) {
    Draft draft = it.draft();
    return ~Draft.fold(more + draft.sum(it.offset(), field) + draft.sum(field + 16, end)) & 0xffff;
  }
}
