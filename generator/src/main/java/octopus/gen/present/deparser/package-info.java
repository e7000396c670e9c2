/** Lists how two deparsers differ, and what a round trip does not give back, as rules. */
@NullMarked
package octopus.gen.present.deparser;

import org.jspecify.annotations.NullMarked;
