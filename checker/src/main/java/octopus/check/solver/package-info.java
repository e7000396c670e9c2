/**
 * Decides implications between formulas. Only {@code Cvc5} knows the solver. {@code Shortcuts},
 * with its {@code Facts} and {@code Rewrites}, is there for speed alone.
 */
@NullMarked
package octopus.check.solver;

import org.jspecify.annotations.NullMarked;
