/**
 * Compares each of a run of versions with the one before: commits, a compiler's passes, or files.
 */
@NullMarked
package octopus.gen.app.history;

import org.jspecify.annotations.NullMarked;
