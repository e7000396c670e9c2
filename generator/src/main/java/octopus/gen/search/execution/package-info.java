/**
 * Symbolic execution of both automata on one packet (King, 1976), a path at a time. A counting loop
 * is taken in one step, so that a cursor may be a term, and a difference that lies hundreds of
 * bytes deep is a few steps away. It proves nothing: what it finds is only a {@link
 * octopus.gen.search.execution.Candidate}.
 */
@NullMarked
package octopus.gen.search.execution;

import org.jspecify.annotations.NullMarked;
