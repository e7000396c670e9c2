/**
 * The command line. Only this package prints or exits. A {@code Command} works on a thread of its
 * own and stages its files; {@code Main} then puts them in place and prints the reply.
 */
@NullMarked
package octopus.gen.app;

import org.jspecify.annotations.NullMarked;
