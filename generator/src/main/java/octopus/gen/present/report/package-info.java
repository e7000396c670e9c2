/** A comparison as one web page that needs no network. */
@NullMarked
package octopus.gen.present.report;

import org.jspecify.annotations.NullMarked;
