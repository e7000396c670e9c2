/**
 * Decides a claim about two automata. {@link octopus.gen.search.Search} explores pairs of
 * configurations forwards with small formulas, traces each suspected violation backwards to a
 * packet or to lemmas that rule it out, and falls back on the paper's exact formulas.
 */
@NullMarked
package octopus.gen.search;

import org.jspecify.annotations.NullMarked;
