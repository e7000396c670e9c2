/**
 * The command line: options, reports, listings, and the audit of sources and folders. Only this
 * package opens a file, prints or exits. It can refuse what the kernel accepts, but not the
 * reverse.
 */
@NullMarked
package octopus.check.tool;

import org.jspecify.annotations.NullMarked;
