/** The automaton under construction: its variables, its blocks, and their assembly into states. */
@NullMarked
package octopus.gen.trusted.translate.block;

import org.jspecify.annotations.NullMarked;
