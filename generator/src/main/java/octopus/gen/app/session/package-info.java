/** What one run has going: its threads, its checker, and the reply that it ends with. */
@NullMarked
package octopus.gen.app.session;

import org.jspecify.annotations.NullMarked;
