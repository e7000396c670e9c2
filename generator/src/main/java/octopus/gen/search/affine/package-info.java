/**
 * Relations among counters, such as between the bytes that one side has read and the words that the
 * other has left. They are guessed from simulated runs and then shown with the solver.
 */
@NullMarked
package octopus.gen.search.affine;

import org.jspecify.annotations.NullMarked;
