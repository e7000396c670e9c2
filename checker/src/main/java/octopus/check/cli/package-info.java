/** The command line. Only this package prints or exits. */
@NullMarked
package octopus.check.cli;

import org.jspecify.annotations.NullMarked;
