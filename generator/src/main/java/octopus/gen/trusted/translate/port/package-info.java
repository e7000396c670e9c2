/** What goes into a parser and what comes out, in a form by which two parsers can be paired. */
@NullMarked
package octopus.gen.trusted.translate.port;

import org.jspecify.annotations.NullMarked;
