/** Packets as files and as hex, and what one parser does with one packet. */
@NullMarked
package octopus.gen.present.packet;

import org.jspecify.annotations.NullMarked;
