package octopus.gen.present.packet;

import java.math.BigInteger;
import java.util.Map;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.read.source.Position;

/**
 * A packet to run a parser on.
 *
 * @param position where the user gave it
 * @param length the bits that it had on the wire; more than the packet has if a capture cut it
 * @param inputs by path; one that is left out is zero
 * @param members the inputs that are given by the name of an error or of an enum's member
 */
public record Sample(
    Position position,
    Packet packet,
    long length,
    Map<String, BigInteger> inputs,
    Map<String, String> members) {
  public Sample(Position position, Packet packet, Map<String, BigInteger> inputs) {
    this(position, packet, packet.length(), inputs, Map.of());
  }
}
