/**
 * The abstract domain: conjunctions in solved form, how they are projected on the variables after a
 * step, and how they are joined where ways meet.
 */
@NullMarked
package octopus.gen.search.domain;

import org.jspecify.annotations.NullMarked;
