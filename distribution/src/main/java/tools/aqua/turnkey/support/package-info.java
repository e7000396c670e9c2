/** Loads Z3 in an installation, in place of the turnkey-support library. */
@NullMarked
package tools.aqua.turnkey.support;

import org.jspecify.annotations.NullMarked;
