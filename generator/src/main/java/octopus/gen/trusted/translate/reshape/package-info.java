/**
 * Rewrites an automaton with a very long select or stack into one that does the same with every
 * packet, and of which a proof can be checked in time that grows with its size and no faster. The
 * checker takes each step of the automaton as it stands, so the search cannot do this.
 */
@NullMarked
package octopus.gen.trusted.translate.reshape;

import org.jspecify.annotations.NullMarked;
