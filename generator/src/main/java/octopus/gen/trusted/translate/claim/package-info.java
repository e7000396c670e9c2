/**
 * Turns what the user asks about two parsers into the formulas of a claim. This package is trusted:
 * a certificate proves the formulas, not the options.
 */
@NullMarked
package octopus.gen.trusted.translate.claim;

import org.jspecify.annotations.NullMarked;
