/**
 * The pipeline from two programs to a verdict. {@link octopus.gen.app.compare.Comparison} is the
 * way in. Nothing here prints, or writes a file.
 */
@NullMarked
package octopus.gen.app.compare;

import org.jspecify.annotations.NullMarked;
