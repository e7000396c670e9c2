package octopus.gen.trusted.translate.extern;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.block.ControlFlow;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Ones' complement sums of 16-bit words (RFC 1071).
 *
 * <p>A sum is kept as the plain total of its words, and its carries are added back only where it is
 * read. Two parsers that add the same words in other orders, or in other states, then have totals
 * that a linear equation relates. Solvers see that at once, but take minutes over folded sums.
 */
final class WordSums {
  static final int WORD = 16;

  /** A total is exact for 2^48 words. */
  static final int TOTAL = 64;

  /** Of a count of the bits that the last word of a sum has been given so far. */
  static final int FILL = 4;

  private final Terms terms;
  private final Memory memory;
  private final ControlFlow flow;
  private final Conversions conversions;

  /**
   * Some data's bits in a row, at the high end of a term.
   *
   * @param bits null if there are none
   * @param fixed how many there are apart from those of varbits
   * @param varies whether it has a varbit; the bits past its end are then zero
   * @param length how many there are in all, less whole words
   */
  record Row(@Nullable Term bits, int fixed, boolean varies, Term length) {}

  /** A field's bits, of which the low {@code length} count; all of them if that is null. */
  private record Piece(Term bits, @Nullable Term length) {}

  WordSums(Memory memory, ControlFlow flow, Conversions conversions) {
    this.terms = memory.terms();
    this.memory = memory;
    this.flow = flow;
    this.conversions = conversions;
  }

  /** A total that starts at zero. */
  Variable total(String name) {
    Variable total = memory.store().named(name, TOTAL);
    memory.initialise(total, terms.constant(TOTAL, 0));
    return total;
  }

  /** Adds bits that begin a word. Zeros fill up the last. */
  Term plus(Term total, @Nullable Term bits) {
    if (bits == null) {
      return total;
    }
    Term whole = padded(bits, (bits.width() + WORD - 1) / WORD * WORD);
    memory.bounds().spend(whole.width() / WORD, memory.position());
    Term sum = total;
    for (int top = whole.width(); top > 0; top -= WORD) {
      sum = add(sum, terms.extract(whole, top - 1, top - WORD));
    }
    return sum;
  }

  /** Adds bits that go on with a word which has {@code fill} bits already. */
  Term plus(Term total, Term bits, Term fill) {
    Term room = padded(bits, bits.width() + WORD);
    return plus(
        total, terms.binary(Operator.BVLSHR, room, terms.resize(fill, room.width(), false)));
  }

  /** How full the last word is after so many more bits. */
  Term filled(Term fill, int bits) {
    return terms.binary(Operator.BVADD, fill, terms.constant(FILL, bits % WORD));
  }

  /** The 16-bit sum. It is zero only if every word was. */
  Term folded(Term total) {
    Term sum = terms.constant(WORD + 2, 0);
    for (int top = TOTAL; top > 0; top -= WORD) {
      sum = add(sum, terms.extract(total, top - 1, top - WORD));
    }
    sum = add(terms.resize(low(sum), WORD + 1, false), terms.extract(sum, WORD + 1, WORD));
    return add(low(sum), terms.extract(sum, WORD, WORD));
  }

  /**
   * Folds a total in a block after the one that wrote it, so that a proof can first show two totals
   * equal, with no folding in the way.
   */
  Term read(Variable total) {
    flow.settle();
    return folded(memory.read(total));
  }

  private Term low(Term sum) {
    return terms.extract(sum, WORD - 1, 0);
  }

  private Term add(Term sum, Term part) {
    return terms.binary(Operator.BVADD, sum, terms.resize(part, sum.width(), false));
  }

  private Term padded(Term bits, int width) {
    return width == bits.width()
        ? bits
        : terms.concat(bits, terms.constant(width - bits.width(), 0));
  }

  /** Null if the data has no bits that can be told, as an {@code int} or a stack has not. */
  @Nullable Row row(Value data, boolean complemented) {
    List<Piece> pieces = new ArrayList<>();
    if (!collect(data, pieces)) {
      return null;
    }
    long room = 0;
    int fixed = 0;
    for (Piece piece : pieces) {
      room += piece.bits().width();
      fixed += piece.length() == null ? piece.bits().width() : 0;
    }
    if (room > Bounds.WIDTH - 2 * WORD) {
      return null;
    }
    Term row = null;
    Term inAll = terms.constant(FILL, fixed % WORD);
    for (int i = pieces.size() - 1; i >= 0; i--) {
      Piece piece = pieces.get(i);
      Term bits = complemented ? terms.bvnot(piece.bits()) : piece.bits();
      row = row == null ? bits : terms.concat(bits, row);
      if (piece.length() != null) {
        inAll = add(inAll, piece.length());
        // The part of a varbit that holds nothing is its high end, which this pushes out.
        int width = Math.max(row.width(), piece.length().width());
        Term length = terms.resize(piece.length(), width, false);
        Term unused = terms.binary(Operator.BVSUB, terms.constant(width, bits.width()), length);
        row = terms.binary(Operator.BVSHL, row, terms.resize(unused, row.width(), false));
      }
    }
    return new Row(row, fixed, room > fixed, inAll);
  }

  private boolean collect(Value value, List<Piece> pieces) {
    if (value instanceof Value.Listed listed) {
      for (Value element : listed.elements()) {
        if (!collect(element, pieces)) {
          return false;
        }
      }
      return !listed.rest();
    }
    if (!(value instanceof Value.Data data)) {
      return false;
    }
    List<CellLayout.Cell> cells = CellLayout.cells(data.type());
    for (int i = 0; i < cells.size(); i++) {
      CellLayout.Cell cell = cells.get(i);
      Term term = data.cells().get(i);
      if (cell.union() >= 0 || cell.use() == CellLayout.Use.NEXT) {
        return false;
      }
      if (cell.use() != CellLayout.Use.VALUE) {
        continue;
      }
      if (cell.type() == Type.Simple.BOOL) {
        pieces.add(new Piece(conversions.bit(term), null));
      } else if (cell.type().representation() instanceof Type.Bits) {
        pieces.add(new Piece(term, null));
      } else if (cell.type() instanceof Type.Varbit) {
        pieces.add(new Piece(term, data.cells().get(i + 1)));
      } else {
        return false;
      }
    }
    return true;
  }
}
