/** The list of what a commit changed, as a reviewer would say it, and as rules. */
@NullMarked
package octopus.gen.present.changes;

import org.jspecify.annotations.NullMarked;
