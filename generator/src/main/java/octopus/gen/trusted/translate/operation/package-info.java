/** What P4 does with values: conversions, operators, and reads and writes of variables. */
@NullMarked
package octopus.gen.trusted.translate.operation;

import org.jspecify.annotations.NullMarked;
