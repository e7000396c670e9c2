/** Reads a compiler's JSON, within limits, for the readers of p4c's IR and of BMv2's format. */
@NullMarked
package octopus.gen.trusted.read.json;

import org.jspecify.annotations.NullMarked;
