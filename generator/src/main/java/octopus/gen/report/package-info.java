/** A comparison as one web page that needs no network. */
@NullMarked
package octopus.gen.report;

import org.jspecify.annotations.NullMarked;
