/** Files as people save them, and the places in them that messages point to. */
@NullMarked
package octopus.gen.trusted.read.source;

import org.jspecify.annotations.NullMarked;
