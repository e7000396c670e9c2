package octopus.check.tool;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import octopus.check.kernel.Op;
import octopus.check.kernel.Term;

/** Terms in a notation close to P4's. A shared term would double the text at each level. */
final class Notation {
  private static final int LINE = 100;
  private static final int SUMMARY = 400;
  private static final String CUT = " ...";

  private final Map<Term, String> written = new HashMap<>();
  private final List<String> definitions = new ArrayList<>();

  /** The whole term, with each long part named by one of the {@link #definitions}. */
  String whole(Term term) {
    return write(term, written, this::define);
  }

  List<String> definitions() {
    return definitions;
  }

  /** The term, or its beginning and its size. */
  static String brief(Term term) {
    Map<Term, String> parts = new HashMap<>();
    String text = write(term, parts, (part, whole) -> Text.abbreviate(whole, SUMMARY));
    return text.endsWith(CUT) ? text + " (" + parts.size() + " terms; --show prints all)" : text;
  }

  static String function(String name) {
    return "function." + Text.name(name);
  }

  private String define(Term term, String text) {
    if (text.length() <= LINE || term.operands.isEmpty()) {
      return text;
    }
    String name = "t" + definitions.size();
    definitions.add(name + " = " + text);
    return name;
  }

  private static String write(
      Term root, Map<Term, String> done, BiFunction<Term, String, String> shorten) {
    return root.fold(done, (term, operands) -> shorten.apply(term, text(term, operands)));
  }

  private static String text(Term term, List<String> operands) {
    List<String> x = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      boolean bare = !needsBrackets(term.op, term.operand(i).op) || !operands.get(i).contains(" ");
      x.add(bare ? operands.get(i) : "(" + operands.get(i) + ")");
    }
    return switch (term.op) {
      case CONST -> constant(term);
      case INPUT, LEFT, RIGHT, BOUND, FRESH -> term.op.symbol + "." + Text.name(term.name);
      case WINDOW, CHOSEN, LEFT_BUFFER, RIGHT_BUFFER, LEFT_ACCEPTED, RIGHT_ACCEPTED ->
          term.op.symbol;
      case APPLY -> function(term.name) + "(" + String.join(", ", operands) + ")";
      case NOT -> "!" + x.get(0);
      case BVNOT -> "~" + x.get(0);
      case ITE -> x.get(0) + " ? " + x.get(1) + " : " + x.get(2);
      case EXTRACT -> x.get(0) + "[" + term.high() + ":" + term.low() + "]";
      case SIGN_EXTEND -> "(int<" + term.sort + ">) " + x.get(0);
      default -> String.join(" " + infix(term.op) + " ", x);
    };
  }

  private static boolean needsBrackets(Op outer, Op inner) {
    return switch (inner) {
      case AND, OR, CONCAT -> inner != outer;
      case NOT, EQUAL, BVULT, BVSLT -> outer != Op.AND && outer != Op.OR;
      case INPUT, LEFT, RIGHT, BOUND, FRESH, EXTRACT, APPLY -> false;
      default -> true;
    };
  }

  private static String constant(Term term) {
    return term.sort == Term.BOOLEAN
        ? Boolean.toString(term.value.testBit(0))
        : term.sort + "w0x" + term.value.toString(16);
  }

  private static String infix(Op op) {
    return switch (op) {
      case AND -> "&&";
      case OR -> "||";
      case EQUAL -> "==";
      case CONCAT -> "++";
      case BVAND -> "&";
      case BVOR -> "|";
      case BVXOR -> "^";
      case BVADD -> "+";
      case BVSUB -> "-";
      case BVMUL -> "*";
      case BVSHL -> "<<";
      case BVLSHR -> ">>";
      case BVULT -> "<";
      default -> op.symbol;
    };
  }
}
