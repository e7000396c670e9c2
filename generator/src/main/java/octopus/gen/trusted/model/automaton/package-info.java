/**
 * The one small form that all of P4 is lowered to, claims about two such automata, and what an
 * automaton does with a packet. The format page gives the meanings.
 */
@NullMarked
package octopus.gen.trusted.model.automaton;

import org.jspecify.annotations.NullMarked;
