package octopus.gen.search.execution;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;

/**
 * The bits of the packet that a path has looked at. Those that are only skipped have no symbols.
 *
 * @param held the pieces that a side may still read, in order; their offsets have one base
 */
record SymbolicPacket(List<Held> held, Chain<Candidate.Piece> pieces) {
  record Held(Offset start, Term bits) {
    Offset end() {
      return start.plus(bits.width());
    }
  }

  /** A packet that begins with the given bits. */
  static SymbolicPacket beginning(Terms terms, Packet prefix) {
    List<Held> held = new ArrayList<>();
    Chain<Candidate.Piece> pieces = Chain.empty();
    if (prefix.length() > 0) {
      Held all =
          new Held(
              Offset.zero(terms), terms.constant(prefix.length(), prefix.bits(0, prefix.length())));
      held.add(all);
      pieces = pieces.with(new Candidate.Piece(all.start().term(terms), all.bits()));
    }
    return new SymbolicPacket(held, pieces);
  }

  /** Once no side can read what is held. */
  SymbolicPacket passed() {
    return new SymbolicPacket(List.of(), pieces);
  }

  /**
   * This packet with symbols for so many bits from an offset on, and without those that end before
   * {@code earliest}. Both are comparable with what is held.
   */
  SymbolicPacket covering(Terms terms, Offset earliest, Offset from, int count) {
    List<Held> kept = new ArrayList<>();
    List<Held> added = new ArrayList<>();
    long covered = from.fixed();
    long end = covered + count;
    for (Held piece : held) {
      if (piece.end().fixed() > earliest.fixed()) {
        kept.add(piece);
        addGap(
            terms, from.plus(covered - from.fixed()), Math.min(end, piece.start().fixed()), added);
        covered = Math.max(covered, piece.end().fixed());
      }
    }
    addGap(terms, from.plus(covered - from.fixed()), end, added);
    Chain<Candidate.Piece> all = pieces;
    for (Held piece : added) {
      all = all.with(new Candidate.Piece(piece.start().term(terms), piece.bits()));
      int place = 0;
      while (place < kept.size() && kept.get(place).start().fixed() < piece.start().fixed()) {
        place++;
      }
      kept.add(place, piece);
    }
    return new SymbolicPacket(kept, all);
  }

  /** A symbol is named by its place, so that paths share questions to the solver. */
  private static void addGap(Terms terms, Offset start, long end, List<Held> added) {
    if (start.fixed() < end) {
      String name = "bits " + start.base().id() + " " + start.fixed();
      added.add(new Held(start, terms.variable(Role.FRESH, name, (int) (end - start.fixed()))));
    }
  }

  /** Bits that it covers. */
  Term bits(Terms terms, Offset from, int count) {
    List<Term> parts = new ArrayList<>();
    for (Held piece : held) {
      long end = piece.end().fixed();
      long first = Math.max(from.fixed(), piece.start().fixed());
      long last = Math.min(from.fixed() + count, end);
      if (first < last) {
        parts.add(terms.extract(piece.bits(), (int) (end - first - 1), (int) (end - last)));
      }
    }
    return terms.concat(parts);
  }
}
