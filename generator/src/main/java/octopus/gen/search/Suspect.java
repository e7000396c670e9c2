package octopus.gen.search;

import octopus.gen.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A place where the formulas do not rule out that the claim fails.
 *
 * @param edge the way in on which it may fail; null for any
 * @param failure the condition under which it does
 */
record Suspect(Node node, Node.@Nullable Edge edge, Term failure) {}
