/**
 * Turns a counterexample into what an engineer needs to find the line at fault. No verdict depends
 * on it.
 */
@NullMarked
package octopus.gen.present.explain;

import org.jspecify.annotations.NullMarked;
