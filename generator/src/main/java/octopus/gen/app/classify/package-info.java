/** Sorts programs into classes of equivalent parsers. */
@NullMarked
package octopus.gen.app.classify;

import org.jspecify.annotations.NullMarked;
