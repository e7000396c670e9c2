/**
 * Files in, one syntax tree out. {@link octopus.gen.read.Reader} is the way in; the rest is the
 * glue around the grammar.
 */
@NullMarked
package octopus.gen.read;

import org.jspecify.annotations.NullMarked;
