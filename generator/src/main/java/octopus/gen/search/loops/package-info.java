/**
 * Advises the translation on loops that consume nothing: how many rounds each can take, which
 * branches are never taken, and which runs never end. The proof of a claim has to bear the advice
 * out, so a mistake here leaves a comparison undecided, or refuses a parser needlessly.
 */
@NullMarked
package octopus.gen.search.loops;

import org.jspecify.annotations.NullMarked;
