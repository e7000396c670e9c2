package octopus.gen.search.execution;

import java.util.List;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;

/**
 * A way in which the claim may fail, and how to make a packet from a model of it. Places and
 * lengths are terms, since they may depend on the model.
 *
 * @param condition that the runs go this way
 * @param failure that the claim fails at its end
 * @param lengths the packet must be as long as each of these
 */
public record Candidate(
    Term condition, Term failure, List<Piece> pieces, List<Term> lengths, List<Pick> picks) {
  /** The width of places and lengths. */
  public static final int WIDTH = 32;

  /** Bits of the packet, from a place on. */
  public record Piece(Term place, Term bits) {}

  /** A choice, which a side makes in the firing that has this number. */
  public record Pick(Side side, Term firing, Variable choice, Variable symbol) {}
}
