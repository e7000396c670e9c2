/** Writes evidence in the certificate format, version 1. */
@NullMarked
package octopus.gen.certificate;

import org.jspecify.annotations.NullMarked;
