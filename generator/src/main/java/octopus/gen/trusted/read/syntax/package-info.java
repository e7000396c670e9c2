/**
 * The one tree in which P4 text and p4c's IR meet. It holds what parsers and deparsers can reach,
 * as written: no name is resolved and nothing is type-checked.
 */
@NullMarked
package octopus.gen.trusted.read.syntax;

import org.jspecify.annotations.NullMarked;
