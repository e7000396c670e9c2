package octopus.gen.present.changes;

import java.util.List;
import java.util.stream.Stream;
import octopus.gen.present.explain.Explanation;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.translate.claim.Rule;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a list of changes. No text is escaped.
 *
 * @param rules which allow just this change; they name a parser only if they must
 * @param outputs the paths that they name
 * @param sentence which packets, and what happens to them
 * @param lines what each side does with them, and where
 * @param packet one that shows it; null for a rename
 * @param emitted the bytes that come out for that packet, in a round trip
 * @param explanation the packet's way through both parsers, if that is where they differ
 * @param allowed whether its rules were given, and not found
 */
public record Change(
    Rule.Kind kind,
    List<Rule> rules,
    List<String> outputs,
    String sentence,
    List<Line> lines,
    @Nullable Packet packet,
    @Nullable Packet emitted,
    @Nullable Explanation explanation,
    boolean allowed) {

  /** This change, with the rules of another that has the same cause. */
  Change and(Change other) {
    return new Change(
        kind,
        Stream.concat(rules.stream(), other.rules.stream()).toList(),
        Stream.concat(outputs.stream(), other.outputs.stream()).distinct().toList(),
        sentence,
        lines,
        packet,
        emitted,
        explanation,
        allowed);
  }

  /** Something that a side does, at a place in its source if there is one. */
  public record Line(Side side, @Nullable Position position, String text) {}
}
