/**
 * Reads p4c's intermediate representation, as {@code p4test --toJSON} writes it, into the syntax
 * tree. {@link octopus.gen.trusted.read.ir.Ir} is the way in.
 */
@NullMarked
package octopus.gen.trusted.read.ir;

import org.jspecify.annotations.NullMarked;
