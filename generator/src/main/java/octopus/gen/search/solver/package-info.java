/**
 * Satisfiability of formulas. Equalities and constants are decided by simplification, and masks,
 * ranges and counters by decision diagrams; Z3 is loaded when the first formula needs it, and no
 * other package knows of it.
 */
@NullMarked
package octopus.gen.search.solver;

import org.jspecify.annotations.NullMarked;
