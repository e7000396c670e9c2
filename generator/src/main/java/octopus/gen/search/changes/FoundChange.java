package octopus.gen.search.changes;

import java.util.List;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.translate.claim.Rule;
import octopus.gen.trusted.translate.claim.RunEvent;

/**
 * One change between two parsers.
 *
 * @param conditions under any of which it shows; each is some events that all happen. There are
 *     none for a given rule whose formula says more
 * @param problem in which only what the rules name counts
 * @param example a short packet that shows it, and as little else as can be
 * @param unpaired those of the rules' outputs that only one side has
 * @param ownCases whether each condition is a case or a state that only one side has
 * @param everyPacket whether the rules hold of every packet that was tried and is long enough
 */
public record FoundChange(
    List<Rule> rules,
    List<List<RunEvent>> conditions,
    Problem problem,
    Evidence.Counterexample example,
    Set<String> unpaired,
    boolean ownCases,
    boolean everyPacket) {}
