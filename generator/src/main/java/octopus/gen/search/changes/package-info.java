/**
 * Finds the changes between two parsers, as rules and renames. Packets that cover both parsers'
 * branches ({@code Coverage}, after Godefroid, Klarlund and Sen, 2005) show most of them. What the
 * runs that differ have in common, and the others lack, is a rule's condition ({@code Partings},
 * after Liblit and others, 2005). The search for a proof then finds any that the packets missed. A
 * mistake here gives a rule that says too much, in plain sight, or a list that cannot be proved
 * complete.
 */
@NullMarked
package octopus.gen.search.changes;

import org.jspecify.annotations.NullMarked;
