/** Quotes the sources of two programs, and finds the edits that lead from one to the other. */
@NullMarked
package octopus.gen.present.source;

import org.jspecify.annotations.NullMarked;
