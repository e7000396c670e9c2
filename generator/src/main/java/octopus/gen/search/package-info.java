/**
 * Decides a claim about two automata. {@link octopus.gen.search.Search} lets the search for a proof
 * and the search for a counterexample take turns on their product.
 */
@NullMarked
package octopus.gen.search;

import org.jspecify.annotations.NullMarked;
