/**
 * Reads the JSON that BMv2 runs into the syntax tree, as a P4 parser that does what BMv2 does once
 * it is translated for that target. The facts are those of behavioral-model's {@code
 * docs/JSON_format.md} and, where the two differ, of its {@code src/bm_sim}. {@link
 * octopus.gen.trusted.read.bmv2.Bmv2Json} is the way in.
 */
@NullMarked
package octopus.gen.trusted.read.bmv2;

import org.jspecify.annotations.NullMarked;
