/** One class for each command, and the mixins with the options that they share. */
@NullMarked
package octopus.gen.app.command;

import org.jspecify.annotations.NullMarked;
