/**
 * The application, which alone prints, writes or exits. A command works on a thread of its own and
 * stages its files; {@code Main} then puts them in place and prints the reply.
 */
@NullMarked
package octopus.gen.app;

import org.jspecify.annotations.NullMarked;
