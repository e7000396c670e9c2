/**
 * Looks for a packet on which the claim fails: backwards from the alarms of an exploration, and
 * forwards along single paths.
 */
@NullMarked
package octopus.gen.search.counterexample;

import org.jspecify.annotations.NullMarked;
