/** The command line. Only this package prints or exits. */
@NullMarked
package octopus.check.tool;

import org.jspecify.annotations.NullMarked;
