package octopus.gen.trusted.translate.extern;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.translate.block.ControlFlow;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** A ones' complement sum of 16-bit words (RFC 1071), which starts at zero. */
final class Checksum implements ExternModel {
  private static final int WORD = 16;

  /** This many words add up within two words. */
  private static final int MOST_WORDS = 1 << WORD;

  private final ControlFlow flow;
  private final Conversions conversions;
  private final Terms terms;
  private final Variable state;

  /** True for the InternetChecksum of PSA and PNA, false for TNA's Checksum. */
  private final boolean portable;

  /** The last sum that was made, and its words: a further call in the same block adds to those. */
  private @Nullable Term lastSum;

  private List<Term> lastWords = List.of();

  Checksum(ControlFlow flow, Conversions conversions, String name, boolean portable) {
    this.flow = flow;
    this.conversions = conversions;
    this.terms = flow.terms();
    this.state = flow.store().named(name, WORD);
    this.portable = portable;
    flow.initialise(state, terms.constant(WORD, 0));
  }

  @Override
  public Variable state() {
    return state;
  }

  @Override
  public @Nullable Value call(String method, List<Value> arguments, Position position) {

    Term sum = flow.read(state);
    String call = (portable ? "" : "TNA ") + method + "/" + arguments.size();
    return switch (call) {
      case "add/1", "TNA add/1" -> set(added(sum, arguments.get(0), false));
      case "subtract/1" -> set(added(sum, arguments.get(0), true));
      case "clear/0" -> set(terms.constant(WORD, 0));
      case "set_state/1" ->
          set(conversions.convert(arguments.get(0), Type.Bits.BIT_16, position).term());
      case "get_state/0" -> conversions.scalar(Type.Bits.BIT_16, sum);
      case "get/0" -> conversions.scalar(Type.Bits.BIT_16, terms.bvnot(sum));
      case "TNA verify/0" -> conversions.bool(terms.equal(sum, terms.constant(WORD, -1)));
      default -> null;
    };
  }

  private @Nullable Value set(@Nullable Term sum) {
    if (sum == null) {
      return null;
    }
    flow.write(state, sum);
    return Value.Word.NOTHING;
  }

  /** Null unless the data is whole words: where an odd byte falls is up to the target. */
  private @Nullable Term added(Term sum, Value data, boolean complemented) {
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
    List<Term> words = new ArrayList<>(sum.equals(lastSum) ? lastWords : List.of(sum));
    if (width % WORD != 0 || words.size() + width / WORD > MOST_WORDS) {
      return null;
    }
    Term bits = terms.concat(pieces);
    for (int top = bits.width(); top > 0; top -= WORD) {
      Term word = terms.extract(bits, top - 1, top - WORD);
      words.add(complemented ? terms.bvnot(word) : word);
    }
    flow.bounds().spend(words.size(), flow.position());
    words.sort(Comparator.comparing(this::origin));
    lastWords = words;
    lastSum = sumOf(words);
    return lastSum;
  }

  /** Where a word's bits come from. Solvers are slow to see that a sum's order does not matter. */
  private String origin(Term word) {
    Slice first = Slice.of(Slice.parts(word).get(0));
    Variable variable = first.base() instanceof Variable symbol ? flow.variableOf(symbol) : null;
    return variable == null ? "" : variable.name() + " " + first.low();
  }

  /** The carries gather in the high half, and are added back at the end. */
  private Term sumOf(List<Term> words) {
    Term total = terms.constant(2 * WORD, 0);
    for (Term word : words) {
      total = plus(total, word);
    }
    for (int fold = 0; fold < 2; fold++) {
      Term low = terms.resize(terms.extract(total, WORD - 1, 0), 2 * WORD, false);
      total = plus(low, terms.extract(total, 2 * WORD - 1, WORD));
    }
    return terms.extract(total, WORD - 1, 0);
  }

  private Term plus(Term total, Term word) {
    return terms.binary(Operator.BVADD, total, terms.resize(word, total.width(), false));
  }

  /** Adds a value's bits to a list, or returns false if they cannot be told. */
  private boolean serialise(Value value, List<Term> pieces, boolean complemented) {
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
        pieces.add(conversions.bit(term));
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
