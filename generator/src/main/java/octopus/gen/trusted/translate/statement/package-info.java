/**
 * Runs declarations, statements, calls and the states of parsers. {@code Interpreter} is the way
 * in.
 */
@NullMarked
package octopus.gen.trusted.translate.statement;

import org.jspecify.annotations.NullMarked;
