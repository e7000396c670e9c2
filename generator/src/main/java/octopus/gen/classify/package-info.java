/** Sorts programs into classes of equivalent parsers. */
@NullMarked
package octopus.gen.classify;

import org.jspecify.annotations.NullMarked;
