/** How far a run has got, and the means to stop it from another thread. */
@NullMarked
package octopus.gen.trusted.progress;

import org.jspecify.annotations.NullMarked;
