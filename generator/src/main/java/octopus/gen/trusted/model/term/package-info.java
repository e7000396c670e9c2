/**
 * Boolean and bit-vector terms with SMT-LIB's meanings. {@link
 * octopus.gen.trusted.model.term.Terms} makes them, shares equal ones and simplifies as it goes.
 */
@NullMarked
package octopus.gen.trusted.model.term;

import org.jspecify.annotations.NullMarked;
