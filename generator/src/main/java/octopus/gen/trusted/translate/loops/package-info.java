/**
 * Removes the cycles that consume nothing, or refuses the parser. This package is trusted: it
 * copies states, and drops only those branches that it has proved are never taken.
 */
@NullMarked
package octopus.gen.trusted.translate.loops;

import org.jspecify.annotations.NullMarked;
