package octopus.check.kernel;

import static octopus.check.kernel.Term.BOOLEAN;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import octopus.check.kernel.Certificate.Signature;

/** Reads the table of terms, under the rule <b>terms</b>. */
final class TermTable {
  private static final int MAX_WIDTH = 1 << 20;
  private static final Pattern HEX = Pattern.compile("[0-9a-f]+");

  private final Terms terms;
  private final Map<String, Signature> functions;
  private final Map<Op, Map<String, Term>> declared;
  private final Map<String, Op> operators = new HashMap<>();
  private final Map<String, Term> bound = new HashMap<>();
  private final List<Term> table = new ArrayList<>();

  /** {@code declared} holds the inputs and the two stores, under the leaves that name them. */
  TermTable(
      Terms terms,
      Map<Op, Map<String, Term>> declared,
      Map<String, Signature> functions,
      JsonNode entries) {
    this.functions = functions;
    this.terms = terms;
    this.declared = declared;
    for (Op op : Op.values()) {
      operators.put(op.symbol, op);
    }
    for (JsonNode entry : entries) {
      table.add(term(entry));
    }
  }

  /** The term that an index outside the table refers to. */
  Term get(JsonNode index, String where) {
    if (!inTable(index)) {
      throw Rule.TERMS.broken(where, "there is no term " + index.asText());
    }
    return table.get(index.intValue());
  }

  /** The number that lower-case hexadecimal digits write, in time linear in their count. */
  static BigInteger number(String hex) {
    return new BigInteger(1, HexFormat.of().parseHex(hex.length() % 2 == 0 ? hex : "0" + hex));
  }

  private Term term(JsonNode entry) {
    String symbol = entry.get(0).asText();
    Op op = operators.get(symbol);
    if (op == null) {
      // The schema allows only true and false besides.
      arity(entry, 0);
      return terms.bool(symbol.equals("true"));
    }
    arity(entry, op.arity);
    return switch (op) {
      case CONST -> constant(integer(entry.get(1), 1, MAX_WIDTH), text(entry.get(2)));
      case INPUT, LEFT, RIGHT -> declared(op, text(entry.get(1)));
      case WINDOW, CHOSEN, LEFT_BUFFER, RIGHT_BUFFER ->
          terms.variable(op, "", integer(entry.get(1), 1, MAX_WIDTH));
      case LEFT_ACCEPTED, RIGHT_ACCEPTED -> terms.variable(op, "", BOOLEAN);
      case BOUND -> bound(text(entry.get(1)), integer(entry.get(2), 0, MAX_WIDTH));
      case APPLY -> call(text(entry.get(1)), entry);
      case EXTRACT -> {
        Term bits = bitVector(earlier(entry.get(1)));
        int high = integer(entry.get(2), 0, bits.sort - 1);
        int low = integer(entry.get(3), 0, high);
        yield terms.extract(bits, low, high - low + 1);
      }
      case SIGN_EXTEND -> {
        Term bits = bitVector(earlier(entry.get(1)));
        int more = integer(entry.get(2), 0, MAX_WIDTH - bits.sort);
        yield terms.apply(op, bits.sort + more, List.of(bits));
      }
      default -> {
        List<Term> operands = operands(entry, 1);
        yield terms.apply(op, sort(op, operands), operands);
      }
    };
  }

  private Term call(String name, JsonNode entry) {
    Signature function = functions.get(name);
    if (function == null) {
      throw Rule.NAMES.broken(here(), "no function is named '" + name + "'");
    }
    arity(entry, function.arguments().size() + 1);
    List<Term> arguments = operands(entry, 2);
    for (int i = 0; i < arguments.size(); i++) {
      allOfSort(List.of(arguments.get(i)), function.arguments().get(i));
    }
    return terms.call(name, function.result(), arguments);
  }

  private List<Term> operands(JsonNode entry, int first) {
    List<Term> operands = new ArrayList<>();
    for (int i = first; i < entry.size(); i++) {
      operands.add(earlier(entry.get(i)));
    }
    return operands;
  }

  private int sort(Op op, List<Term> operands) {
    Term first = operands.get(0);
    return switch (op) {
      case NOT, AND, OR -> allOfSort(operands, BOOLEAN);
      case EQUAL -> {
        allOfSort(operands, first.sort);
        yield BOOLEAN;
      }
      case BVULT, BVSLT -> {
        allOfSort(operands, bitVector(first).sort);
        yield BOOLEAN;
      }
      case ITE -> {
        require(first.sort == BOOLEAN, "its condition is not Boolean");
        yield allOfSort(operands.subList(1, 3), operands.get(1).sort);
      }
      case CONCAT -> {
        int width = 0;
        for (Term part : operands) {
          width += bitVector(part).sort;
          require(width <= MAX_WIDTH, "it is wider than 2^20 bits");
        }
        yield width;
      }
      default -> allOfSort(operands, bitVector(first).sort);
    };
  }

  private Term constant(int width, String hex) {
    require(HEX.matcher(hex).matches(), "its value is not lower-case hexadecimal");
    BigInteger value = number(hex);
    require(value.bitLength() <= width, "its value does not fit its width");
    return terms.constant(width, value);
  }

  private Term declared(Op kind, String name) {
    Term variable = declared.getOrDefault(kind, Map.of()).get(name);
    if (variable == null) {
      throw Rule.NAMES.broken(here(), "no " + kind.symbol + " variable is named '" + name + "'");
    }
    return variable;
  }

  private Term bound(String name, int sort) {
    Term variable = bound.computeIfAbsent(name, n -> terms.variable(Op.BOUND, n, sort));
    Rule.NAMES.require(variable.sort == sort, here(), "bound '" + name + "' has two sorts");
    return variable;
  }

  private Term earlier(JsonNode index) {
    if (!inTable(index)) {
      throw Rule.TERMS.broken(here(), "'" + index.asText() + "' is not an earlier term's index");
    }
    return table.get(index.intValue());
  }

  private boolean inTable(JsonNode index) {
    return index.isInt() && index.intValue() >= 0 && index.intValue() < table.size();
  }

  private int allOfSort(List<Term> operands, int sort) {
    for (Term operand : operands) {
      if (operand.sort != sort) {
        throw Rule.TERMS.broken(here(), "an operand has sort " + operand.sort + ", not " + sort);
      }
    }
    return sort;
  }

  private Term bitVector(Term operand) {
    require(operand.sort != BOOLEAN, "an operand is Boolean, not a bit-vector");
    return operand;
  }

  private void arity(JsonNode entry, int operands) {
    boolean fits = operands == Op.MANY ? entry.size() > 2 : entry.size() == operands + 1;
    require(fits, "it has the wrong number of operands");
  }

  private int integer(JsonNode node, int min, int max) {
    if (!node.isInt() || node.intValue() < min || node.intValue() > max) {
      throw Rule.TERMS.broken(
          here(), "'" + node.asText() + "' is not a number from " + min + " to " + max);
    }
    return node.intValue();
  }

  private String text(JsonNode node) {
    require(node.isTextual(), "it has a number where a string belongs");
    return node.asText();
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw Rule.TERMS.broken(here(), otherwise);
    }
  }

  private String here() {
    return "term " + table.size();
  }
}
