/** Reading the packet, by lengths that are fixed or computed. */
@NullMarked
package octopus.gen.trusted.translate.packet;

import org.jspecify.annotations.NullMarked;
