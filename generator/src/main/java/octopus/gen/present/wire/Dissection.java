package octopus.gen.present.wire;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import org.jspecify.annotations.Nullable;

/** A packet as a receiver would decode it, whatever the parsers call its parts. */
public final class Dissection {
  private final Packet packet;
  private final Map<Integer, Protocol.Slot> slots = new HashMap<>();
  private final int frame;

  public Dissection(Problem problem, Evidence.Counterexample example) {
    packet = example.packet();
    List<Layer> layers = layers(problem, example);
    for (Layer layer : layers) {
      for (Protocol.Slot slot : layer.protocol().slots()) {
        slots.put(layer.offset() + slot.offset(), slot);
      }
    }
    boolean framed = !layers.isEmpty() && layers.get(0).protocol() == Protocol.ETHERNET;
    frame = framed ? layers.get(0).offset() : 0;
  }

  /** A draft that takes no change makes filling a way to decode. */
  static List<Layer> layers(Problem problem, Evidence.Counterexample example) {
    return UsualValues.of(
        new Draft(example.packet(), changed -> false), ExpectedProtocols.of(problem, example));
  }

  /** How many bits come before an Ethernet header that is the first known one. */
  public int preamble() {
    return frame;
  }

  /** The value of some bits as people write it; null unless they are a field of a protocol. */
  public @Nullable String text(int offset, int width) {
    Protocol.Slot slot = slots.get(offset);
    return slot == null || slot.width() != width || offset + width > packet.length()
        ? null
        : slot.spelling().of(packet.bits(offset, width), width);
  }
}
