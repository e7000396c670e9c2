package octopus.gen.trusted.translate.extern;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.translate.port.SharedInputs;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Value;

/**
 * All that an extern is told, in two parts: what is fixed when the program is compiled, as text,
 * and what is not, as terms. Two calls with the same text apply one unknown function to their
 * terms, so whatever could change the result must be in one of the two.
 */
public final class CallShape {
  private final StringBuilder text = new StringBuilder();
  private final List<Term> terms = new ArrayList<>();
  private boolean complete = true;

  public CallShape word(String word) {
    text.append(text.isEmpty() ? "" : " ").append(word);
    return this;
  }

  /** A user's text, which must not run into the words around it. */
  public CallShape quoted(String words) {
    return word('"' + words.replace("\\", "\\\\").replace("\"", "\\\"") + '"');
  }

  /** Notes that there is more to the call, which cannot be told. */
  public void incomplete() {
    complete = false;
  }

  /** The names of types and fields are left out, since the compiler changes them. */
  public CallShape type(Type type) {
    if (!type.isData()) {
      return word(type.toString());
    }
    for (CellLayout.Cell cell : CellLayout.cells(type)) {
      if (isVisible(cell)) {
        word(
            cell.use() == CellLayout.Use.VALUE
                ? SharedInputs.kindOf(cell.type())
                : "$" + cell.use() + cell.width());
      }
    }
    return this;
  }

  public void value(Value value) {
    if (value instanceof Value.Data data) {
      type(data.type());
      List<CellLayout.Cell> cells = CellLayout.cells(data.type());
      for (int i = 0; i < cells.size(); i++) {
        if (isVisible(cells.get(i))) {
          terms.add(data.cells().get(i));
        }
      }
    } else if (value instanceof Value.Listed listed && !listed.rest()) {
      for (int i = 0; i < listed.elements().size(); i++) {
        if (listed.names() != null) {
          word(listed.names().get(i) + "=");
        }
        value(listed.elements().get(i));
      }
    } else if (value instanceof Value.Either either) {
      terms.add(either.condition());
      word("(?").value(either.then());
      word(":").value(either.otherwise());
      word(")");
    } else if (value instanceof Value.Int number) {
      word(number.value().toString());
    } else if (value instanceof Value.Text string) {
      quoted(string.value());
    } else if (value instanceof Value.Word word) {
      word(word.name());
    } else if (value instanceof Value.ExternObject object && object.identity() != null) {
      word("[" + object.identity() + "]");
    } else {
      incomplete();
    }
  }

  /** Whether a cell is part of P4's value, and not a note that the translation keeps. */
  static boolean isVisible(CellLayout.Cell cell) {
    return cell.use() == CellLayout.Use.VALUE
        || cell.use() == CellLayout.Use.LENGTH
        || cell.use() == CellLayout.Use.VALID
        || cell.use() == CellLayout.Use.NEXT;
  }

  /** Moves the terms, which a constructor's are constants, into the text. */
  public CallShape fixed() {
    for (Term term : terms) {
      if (term instanceof Constant constant) {
        word("0x" + constant.value().toString(16));
      } else {
        incomplete();
      }
    }
    terms.clear();
    return this;
  }

  public boolean isComplete() {
    return complete;
  }

  public String text() {
    return text.toString();
  }

  List<Term> terms() {
    return terms;
  }
}
