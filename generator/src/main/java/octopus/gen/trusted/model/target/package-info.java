/** The targets, and the choices that fix what a program means where P4 leaves room. */
@NullMarked
package octopus.gen.trusted.model.target;

import org.jspecify.annotations.NullMarked;
