package octopus.gen.present.changes;

import java.util.List;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.translate.claim.Rule;
import org.jspecify.annotations.Nullable;

/**
 * The changes of one pair.
 *
 * @param pair with the rules of all of them, after those that it was given
 * @param proof of that pair's claim, if the finder has one. With neither this nor a shortfall, the
 *     claim is still to be decided
 * @param shortfall why there may be more changes; null if the finder knows of none
 * @param idle the given rules that excuse nothing
 */
public record Listing(
    List<Change> changes,
    TranslatedPair pair,
    Evidence.@Nullable Proof proof,
    @Nullable String shortfall,
    List<Rule> idle) {}
