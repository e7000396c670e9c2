/**
 * Translates one parser of a P4 program to an automaton, checking the types of what it uses. This
 * package is trusted: a certificate proves something about the automaton, not about the source.
 */
@NullMarked
package octopus.gen.trusted.translate.lower;

import org.jspecify.annotations.NullMarked;
