/**
 * Certificates and obligations as text, for people and for other solvers. Nothing here has a part
 * in the verdict.
 */
@NullMarked
package octopus.check.show;

import org.jspecify.annotations.NullMarked;
