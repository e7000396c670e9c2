/** Writes evidence in the certificate format, version 1. */
@NullMarked
package octopus.gen.trusted.model.certificate;

import org.jspecify.annotations.NullMarked;
