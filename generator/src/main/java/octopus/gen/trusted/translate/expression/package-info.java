/** Evaluates expressions, with the types, constants, arguments and keysets that hold them. */
@NullMarked
package octopus.gen.trusted.translate.expression;

import org.jspecify.annotations.NullMarked;
