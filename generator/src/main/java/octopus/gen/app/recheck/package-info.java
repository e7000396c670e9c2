/** Ties archived certificates to their sources, by translating those again. */
@NullMarked
package octopus.gen.app.recheck;

import org.jspecify.annotations.NullMarked;
