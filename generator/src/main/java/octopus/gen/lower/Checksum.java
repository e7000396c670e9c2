package octopus.gen.lower;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.source.Position;
import octopus.gen.term.Operator;
import octopus.gen.term.Term;
import octopus.gen.term.Terms;
import octopus.gen.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A ones' complement sum of 16-bit words (RFC 1071).
 *
 * @param portable true for the InternetChecksum of PSA and PNA, false for TNA's Checksum
 */
record Checksum(Translation translation, boolean portable) implements ExternModel {
  private static final int WORD = 16;

  @Override
  public int width() {
    return WORD;
  }

  @Override
  public boolean beginsAtZero() {
    return true;
  }

  @Override
  public @Nullable Value call(
      Variable state, String method, List<Value> arguments, Position position) {
    Terms terms = translation.terms;
    Conversions conversions = translation.conversions;
    Term sum = translation.flow.read(state);
    String call = (portable ? "" : "TNA ") + method + "/" + arguments.size();
    return switch (call) {
      case "add/1", "TNA add/1" -> set(state, added(sum, arguments.get(0), false));
      case "subtract/1" -> set(state, added(sum, arguments.get(0), true));
      case "clear/0" -> set(state, terms.constant(WORD, 0));
      case "set_state/1" ->
          set(state, conversions.convert(arguments.get(0), Type.Bits.BIT_16, position).term());
      case "get_state/0" -> conversions.scalar(Type.Bits.BIT_16, sum);
      case "get/0" -> conversions.scalar(Type.Bits.BIT_16, terms.bvnot(sum));
      case "TNA verify/0" -> conversions.bool(terms.equal(sum, terms.constant(WORD, -1)));
      default -> null;
    };
  }

  private @Nullable Value set(Variable state, @Nullable Term sum) {
    if (sum == null) {
      return null;
    }
    translation.flow.write(state, sum);
    return Value.Word.NOTHING;
  }

  /** Null unless the data is whole words: where an odd byte falls is up to the target. */
  private @Nullable Term added(Term sum, Value data, boolean complemented) {
    Terms terms = translation.terms;
    List<Term> pieces = new ArrayList<>();
    if (!serialise(data, pieces, complemented)) {
      return null;
    }
    if (pieces.isEmpty()) {
      return sum;
    }
    long width = 0;
    for (Term piece : pieces) {
      width += piece.width();
    }
    if (width % WORD != 0 || width >= Limits.WIDTH) {
      return null;
    }
    // The carries gather in the high half, so that the order of the words plainly does not matter.
    Term bits = terms.concat(pieces);
    Term total = terms.resize(sum, 2 * WORD, false);
    for (int top = bits.width(); top > 0; top -= WORD) {
      Term word = terms.extract(bits, top - 1, top - WORD);
      total = plus(total, complemented ? terms.bvnot(word) : word);
    }
    for (int fold = 0; fold < 2; fold++) {
      Term low = terms.resize(terms.extract(total, WORD - 1, 0), 2 * WORD, false);
      total = plus(low, terms.extract(total, 2 * WORD - 1, WORD));
    }
    return terms.extract(total, WORD - 1, 0);
  }

  private Term plus(Term total, Term word) {
    Terms terms = translation.terms;
    return terms.binary(Operator.BVADD, total, terms.resize(word, total.width(), false));
  }

  /** Adds a value's bits to a list, or returns false if they cannot be told. */
  private boolean serialise(Value value, List<Term> pieces, boolean complemented) {
    Terms terms = translation.terms;
    if (value instanceof Value.Listed listed) {
      for (Value element : listed.elements()) {
        if (!serialise(element, pieces, complemented)) {
          return false;
        }
      }
      return !listed.rest();
    }
    if (!(value instanceof Value.Data data)) {
      return false;
    }
    List<Layout.Cell> cells = Layout.cells(data.type());
    for (int i = 0; i < cells.size(); i++) {
      Layout.Cell cell = cells.get(i);
      Term term = data.cells().get(i);
      if (cell.union() >= 0 || cell.use() == Layout.Use.NEXT) {
        return false;
      } else if (cell.use() != Layout.Use.VALUE) {
        continue;
      } else if (cell.type() == Type.Simple.BOOL) {
        pieces.add(translation.conversions.bit(term));
      } else if (cell.type().representation() instanceof Type.Bits) {
        pieces.add(term);
      } else if (cell.type() instanceof Type.Varbit && !complemented && term.width() >= WORD) {
        Term length = terms.resize(data.cells().get(i + 1), term.width(), false);
        Term padding =
            terms.binary(Operator.BVSUB, terms.constant(term.width(), term.width()), length);
        pieces.add(terms.binary(Operator.BVSHL, term, padding));
      } else {
        return false;
      }
    }
    return true;
  }
}
