/** The format of an evidence folder, which the evidence page gives. */
@NullMarked
package octopus.gen.app.evidence;

import org.jspecify.annotations.NullMarked;
