/**
 * Removes the cycles that consume nothing, as an untrusted adviser says. No answer of a solver is
 * believed here. Wherever the advice could be wrong, the automaton raises a flag that every claim
 * requires to be down at the end, so the proof of the claim is also the proof of the advice.
 */
@NullMarked
package octopus.gen.trusted.translate.loops;

import org.jspecify.annotations.NullMarked;
