/**
 * Files in, one syntax tree out. {@link octopus.gen.trusted.read.p4.Reader} is the way in; the rest
 * is the glue around the grammar.
 */
@NullMarked
package octopus.gen.trusted.read.p4;

import org.jspecify.annotations.NullMarked;
