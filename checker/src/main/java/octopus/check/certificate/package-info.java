/** A certificate as plain records, with its names resolved and its indices replaced by terms. */
@NullMarked
package octopus.check.certificate;

import org.jspecify.annotations.NullMarked;
