/**
 * From two programs and a question to what a certificate states: which sources are read, which
 * parsers are paired, which options apply to each pair, and so its automata and its claim.
 */
@NullMarked
package octopus.gen.trusted.compare;

import org.jspecify.annotations.NullMarked;
