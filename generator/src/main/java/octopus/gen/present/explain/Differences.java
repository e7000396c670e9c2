package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.present.packet.Pcap;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.model.automaton.Packet;
import org.jspecify.annotations.Nullable;

/**
 * The explained differences between two parsers.
 *
 * @param list at least one, each at a place of its own
 * @param onlyWhenTruncated whether it was proved that the claim holds on every packet that is long
 *     enough for both sides
 * @param shortfall why the explanation is not complete; null if it is
 */
public record Differences(
    List<Explanation> list, boolean onlyWhenTruncated, @Nullable String shortfall) {

  /** Lines for a terminal, with the user's names escaped. */
  public String text(boolean colour) {
    return new Transcript(colour).of(this);
  }

  public List<Packet> packets() {
    List<Packet> packets = new ArrayList<>();
    for (Explanation explanation : list) {
      packets.add(explanation.packet());
    }
    return packets;
  }

  /** Why a packet of a capture, sent as it is, might not show its difference. */
  public List<String> pcapWarnings() {
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < list.size(); i++) {
      Explanation it = list.get(i);
      String packet = "packet " + (i + 1) + " of the capture ";
      int length = it.packet().length();
      if (length % 8 != 0) {
        warnings.add(packet + "is padded from " + Printable.length(length) + " to whole bytes");
      }
      if (length > 8 * Pcap.SNAP_LENGTH) {
        warnings.add(packet + "is cut to its first " + Pcap.SNAP_LENGTH + " bytes");
      }
      if (it.preamble() > 0) {
        String bytes = Printable.length(it.preamble());
        warnings.add(packet + "has " + bytes + " before its Ethernet header");
      }
      if (!it.dependences().isEmpty()) {
        warnings.add(packet + "also needs values that a capture cannot hold");
      }
    }
    return warnings;
  }
}
