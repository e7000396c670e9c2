package octopus.gen.present.trace;

import octopus.gen.trusted.read.source.Position;

/**
 * A visit to a P4 state.
 *
 * @param offset how many bits were consumed before it
 * @param parts whether the two sides part here
 */
public record Hop(String state, Position position, int offset, boolean parts) {}
