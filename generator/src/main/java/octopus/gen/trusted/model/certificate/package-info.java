/** Writes evidence in the certificate format: version 1, or 2 if it has an unknown function. */
@NullMarked
package octopus.gen.trusted.model.certificate;

import org.jspecify.annotations.NullMarked;
