/**
 * The rules of docs/format.md, under the names they have there. {@link
 * octopus.check.rules.WellFormed} reads a certificate, and {@link octopus.check.rules.Conditions}
 * or {@link octopus.check.rules.Replay} checks it.
 */
@NullMarked
package octopus.check.rules;

import org.jspecify.annotations.NullMarked;
