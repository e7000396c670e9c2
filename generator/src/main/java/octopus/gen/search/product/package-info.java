/** The two automata run side by side: templates, leaps and steps, and which variables are live. */
@NullMarked
package octopus.gen.search.product;

import org.jspecify.annotations.NullMarked;
