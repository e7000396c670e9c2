/**
 * Satisfiability of formulas. Equalities, constants and masks are decided by simplification; Z3 is
 * loaded when the first formula needs it, and no other package knows of it.
 */
@NullMarked
package octopus.gen.search.solver;

import org.jspecify.annotations.NullMarked;
