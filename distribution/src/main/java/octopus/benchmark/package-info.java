/**
 * Measures the two tools from outside, as a user runs them. {@link octopus.benchmark.Benchmark} is
 * the way in. It uses only the JDK, so that a script can compile it.
 */
@NullMarked
package octopus.benchmark;

import org.jspecify.annotations.NullMarked;
