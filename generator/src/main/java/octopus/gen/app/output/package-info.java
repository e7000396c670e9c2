/**
 * All that leaves the program: the two streams, JSON, and files and folders, each written whole.
 */
@NullMarked
package octopus.gen.app.output;

import org.jspecify.annotations.NullMarked;
