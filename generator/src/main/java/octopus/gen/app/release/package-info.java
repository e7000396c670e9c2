/**
 * From a manifest of checks to a folder of evidence. {@link octopus.gen.app.release.Release} is the
 * way in, and the evidence page gives both formats.
 */
@NullMarked
package octopus.gen.app.release;

import org.jspecify.annotations.NullMarked;
