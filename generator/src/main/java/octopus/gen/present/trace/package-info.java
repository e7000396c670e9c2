/**
 * Replays one side of a counterexample in the terms of its source: the visits to P4 states, what
 * each read and tested, and where each value came from.
 */
@NullMarked
package octopus.gen.present.trace;

import org.jspecify.annotations.NullMarked;
