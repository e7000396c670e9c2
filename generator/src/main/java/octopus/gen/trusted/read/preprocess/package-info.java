/**
 * Turns a program's files into one stream of tokens, as the C preprocessor does when p4c runs it.
 * {@link octopus.gen.trusted.read.preprocess.Preprocessor} is the way in.
 */
@NullMarked
package octopus.gen.trusted.read.preprocess;

import org.jspecify.annotations.NullMarked;
