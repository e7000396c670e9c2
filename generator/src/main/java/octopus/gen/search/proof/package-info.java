/**
 * Looks for a proof: explores the product with small formulas, and refines them where they raise an
 * alarm that is spurious.
 */
@NullMarked
package octopus.gen.search.proof;

import org.jspecify.annotations.NullMarked;
