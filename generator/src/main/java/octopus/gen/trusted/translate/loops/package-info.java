/**
 * Removes the cycles that consume nothing, or refuses the parser. This package is trusted: it
 * copies states, drops only those branches that it has proved are never taken, and times out only
 * those runs that it has proved never end.
 */
@NullMarked
package octopus.gen.trusted.translate.loops;

import org.jspecify.annotations.NullMarked;
