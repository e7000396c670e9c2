/**
 * Deparsers, and the two claims about them.
 *
 * <p>A control has no cycle, so a {@link octopus.gen.trusted.translate.deparser.Deparser} is a list
 * of emissions: each is a header, a condition and the terms for its fields. {@link
 * octopus.gen.trusted.translate.deparser.DeparserClaims} says that two lists always give the same
 * bits, and {@link octopus.gen.trusted.translate.deparser.RoundTripClaims} that one gives back what
 * its parser has read.
 */
@NullMarked
package octopus.gen.trusted.translate.deparser;

import org.jspecify.annotations.NullMarked;
