package octopus.gen.search.execution;

import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Both sides, part of the way through one packet.
 *
 * @param rounds how often each counter has been stepped
 */
record SymbolicPath(
    Head left,
    Head right,
    PersistentStore store,
    PathCondition condition,
    SymbolicPacket packet,
    Chain<Candidate.Pick> picks,
    Map<Variable, Integer> rounds) {
  Head head(Side side) {
    return side == Side.LEFT ? left : right;
  }

  SymbolicPath with(Side side, Head head) {
    return new SymbolicPath(
        side == Side.LEFT ? head : left,
        side == Side.LEFT ? right : head,
        store,
        condition,
        packet,
        picks,
        rounds);
  }

  SymbolicPath with(PersistentStore other) {
    return new SymbolicPath(left, right, other, condition, packet, picks, rounds);
  }

  SymbolicPath with(PathCondition other) {
    return new SymbolicPath(left, right, store, other, packet, picks, rounds);
  }

  SymbolicPath with(SymbolicPacket other) {
    return new SymbolicPath(left, right, store, condition, other, picks, rounds);
  }

  /** The part of this path on which a formula holds, if there is one. */
  @Nullable SymbolicPath when(Term formula) {
    PathCondition narrower = condition.and(formula);
    return narrower == null ? null : with(narrower);
  }

  Candidate candidate(Terms terms, Term failure) {
    return new Candidate(
        terms.and(condition.facts().toList().stream().map(Queries.Fact::formula).toList()),
        failure,
        packet.pieces().toList(),
        List.of(left.needed().term(terms), right.needed().term(terms)),
        picks.toList());
  }
}
