/**
 * Lists the changes of programs under all their profiles, and writes the list for people and for
 * scripts.
 */
@NullMarked
package octopus.gen.app.changes;

import org.jspecify.annotations.NullMarked;
