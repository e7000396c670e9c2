/** What names and expressions stand for while a parser is run symbolically. */
@NullMarked
package octopus.gen.trusted.translate.value;

import org.jspecify.annotations.NullMarked;
