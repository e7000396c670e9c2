/**
 * Makes refactorings from a seed, so that the search can be measured on pairs that it was not tuned
 * for. A parser is a row of sections, such as an option list or a label stack, with random sizes.
 * Each kind of section can be written in several ways that do the same, and with a fault.
 */
@NullMarked
package octopus.benchmark.maker;

import org.jspecify.annotations.NullMarked;
