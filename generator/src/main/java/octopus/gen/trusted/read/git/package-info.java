/**
 * Programs as they were at a commit. {@link octopus.gen.trusted.read.git.Revision} is the way in.
 *
 * <p>It runs {@code git}, and bundles no library: whoever has a repository has the program that
 * wrote it, and only that is sure to read every form of it, such as a partial or SHA-256 clone.
 */
@NullMarked
package octopus.gen.trusted.read.git;

import org.jspecify.annotations.NullMarked;
