/**
 * Checks of the files around a certificate: its sources, and a folder of archived evidence. The
 * rules do not depend on this package.
 */
@NullMarked
package octopus.check.evidence;

import org.jspecify.annotations.NullMarked;
