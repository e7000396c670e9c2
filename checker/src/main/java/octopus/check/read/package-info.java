/** From bytes to JSON that is within the limits and fits the schema. */
@NullMarked
package octopus.check.read;

import org.jspecify.annotations.NullMarked;
