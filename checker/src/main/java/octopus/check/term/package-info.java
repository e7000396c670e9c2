/**
 * Boolean and bit-vector terms: their operators, their sharing and their values. Nothing here
 * recurses on the depth of a term.
 */
@NullMarked
package octopus.check.term;

import org.jspecify.annotations.NullMarked;
