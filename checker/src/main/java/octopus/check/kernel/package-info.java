/**
 * All that decides a certificate. Read it with docs/format.md beside it, in this order:
 *
 * <ol>
 *   <li>{@link Kernel} is the outline.
 *   <li>{@link StrictJson} and {@link JsonSchema} say what can be read at all.
 *   <li>{@link WellFormed} makes the records of a {@link Certificate}, with {@link TermTable} and
 *       {@link Scope}.
 *   <li>For a proof, {@link Conditions} derives obligations from each {@link Step}, and {@link
 *       Prover} puts them to {@link Cvc5}, on request with {@link Cvc5Proofs}.
 *   <li>For a counterexample, {@link Replay} runs both sides with the {@link Evaluator}.
 * </ol>
 *
 * <p>A check returns only if it has succeeded, and every failure is an exception. No term is
 * rewritten. Both cvc5 and the kernel recurse on the depth of a term, so they need a large stack.
 */
@NullMarked
package octopus.check.kernel;

import org.jspecify.annotations.NullMarked;
