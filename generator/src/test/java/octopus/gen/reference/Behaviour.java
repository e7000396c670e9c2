package octopus.gen.reference;

import java.util.Map;

/**
 * What a parser did with a packet.
 *
 * @param cursor how many bits it had consumed when it ended
 * @param ranOut whether it ended because the packet did
 * @param outputs each field of the {@code out} and {@code inout} parameters by its path, and each
 *     header's validity by its path and {@code .$valid}
 */
record Behaviour(
    boolean accepted, String error, int cursor, boolean ranOut, Map<String, Value> outputs) {}
