package octopus.gen.trusted.translate.deparser;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * Makes the automaton that accepts exactly the packets which begin with some bits of the inputs.
 */
final class Acceptor {
  private final Terms terms;
  private final List<Piece> pieces = new ArrayList<>();

  /** Bits that come next if a guard holds. */
  private record Piece(Term guard, Term bits, Emission source) {}

  Acceptor(Terms terms) {
    this.terms = terms;
  }

  /**
   * Adds a field's bits, if a guard holds. A varbit is cut by the binary digits of its length: 13
   * bits are pieces of 8, 4 and 1.
   */
  void add(Term guard, Term value, @Nullable Term length, Emission source) {
    if (length == null) {
      add(
          guard,
          value.width() == Term.BOOLEAN
              ? terms.ite(value, terms.constant(1, 1), terms.constant(1, 0))
              : value,
          source);
      return;
    }
    for (int size = Integer.highestOneBit(value.width()); size > 0; size /= 2) {
      int digit = Integer.numberOfTrailingZeros(size);
      Term rest = digit == 0 ? terms.constant(1, 0) : terms.extract(length, digit - 1, 0);
      Term shifted = terms.binary(Operator.BVLSHR, value, terms.resize(rest, value.width(), false));
      Term present = terms.equal(terms.extract(length, digit, digit), terms.constant(1, 1));
      add(terms.and(guard, present), terms.extract(shifted, size - 1, 0), source);
    }
  }

  private void add(Term guard, Term bits, Emission source) {
    Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
    if (last != null && last.source().equals(source) && last.guard().equals(guard)) {
      pieces.set(pieces.size() - 1, new Piece(guard, terms.concat(last.bits(), bits), source));
    } else if (!guard.isFalse()) {
      pieces.add(new Piece(guard, bits, source));
    }
  }

  /**
   * For each piece, one state asks whether it is there, and the next compares it with the packet.
   */
  Automaton automaton(Side side, String name, Position position, List<Legend.Input> inputs) {
    Variable same = terms.variable(side.store(), "$same", Term.BOOLEAN);
    Term always = terms.bool(true);
    List<State> states = new ArrayList<>();
    for (Piece piece : pieces) {
      String header = piece.source().path();
      Position at = piece.source().position();
      int own = states.size();
      int width = piece.bits().width();
      states.add(
          new State(
              header + "#" + own,
              new State.Origin(header, at, ""),
              0,
              0,
              List.of(),
              List.of(),
              List.of(
                  new State.Branch(piece.guard(), own + 1, at),
                  new State.Branch(always, own + 2, at))));
      states.add(
          new State(
              header + "#" + (own + 1),
              new State.Origin(header, at, header),
              width,
              width,
              List.of(),
              List.of(
                  new State.Assignment(same, terms.equal(terms.window(width), piece.bits()), at)),
              List.of(new State.Branch(same, own + 2, at))));
    }
    State.Branch accept = new State.Branch(always, Automaton.ACCEPT, position);
    states.add(
        new State(
            "$end",
            new State.Origin("", position, ""),
            0,
            0,
            List.of(),
            List.of(),
            List.of(accept)));
    Legend legend =
        new Legend(List.of(), List.of(), inputs, List.of(), null, null, Map.of(), Map.of());
    return new Automaton(side, name, List.of(same), states, legend);
  }
}
