/**
 * P4's types once resolved, how their values are spread over cells, and the bounds on their sizes.
 */
@NullMarked
package octopus.gen.trusted.translate.type;

import org.jspecify.annotations.NullMarked;
