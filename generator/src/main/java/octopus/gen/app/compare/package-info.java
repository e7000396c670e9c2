/**
 * From two programs to a verdict and its explanation. {@link octopus.gen.app.compare.Comparison} is
 * the way in, and {@link octopus.gen.app.compare.Finding} words what it found.
 */
@NullMarked
package octopus.gen.app.compare;

import org.jspecify.annotations.NullMarked;
