/** What calls of externs do, with a model or without one. */
@NullMarked
package octopus.gen.trusted.translate.extern;

import org.jspecify.annotations.NullMarked;
