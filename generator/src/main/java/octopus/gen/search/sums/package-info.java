/**
 * Sums of many words, as checksums have them. A solver that works bit by bit is slow on these, so
 * they are put in one order, and what they have in common is cut off.
 */
@NullMarked
package octopus.gen.search.sums;

import org.jspecify.annotations.NullMarked;
