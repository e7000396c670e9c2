package octopus.gen.packet;

import java.math.BigInteger;
import java.util.Map;
import octopus.gen.automaton.Packet;
import octopus.gen.source.Position;

/**
 * A packet to run a parser on.
 *
 * @param position where the user gave it
 * @param inputs by path; one that is left out is zero
 */
public record Sample(Position position, Packet packet, Map<String, BigInteger> inputs) {}
