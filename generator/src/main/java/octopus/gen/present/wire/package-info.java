/**
 * The usual protocols: finds them in a counterexample, makes them valid, and writes their fields as
 * people do.
 *
 * <p>No packet library is used. Those build a packet from whole headers, whereas here any single
 * bit may have to stay as it is, and each field is changed only if the difference survives.
 */
@NullMarked
package octopus.gen.present.wire;

import org.jspecify.annotations.NullMarked;
