package octopus.check.tool;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.check.kernel.Obligation;
import octopus.check.kernel.Op;
import octopus.check.kernel.Term;

/**
 * An obligation, as it was derived, as an SMT-LIB 2.6 script that must be unsat. Names are made of
 * numbers, so that no text from the certificate is outside a comment. Terms are named by {@code
 * let} and constants are binary, because only then can Ethos match a proof with its script.
 */
final class SmtLib {
  private final Map<Term, String> names = new HashMap<>();
  private final Map<String, String> functions = new HashMap<>();
  private final StringBuilder declarations = new StringBuilder();
  private final StringBuilder lets = new StringBuilder();
  private int depth;

  /** The terms with a free bound variable, which can be named only under their quantifier. */
  private final Set<Term> open = new HashSet<>();

  private SmtLib() {}

  static String script(Obligation obligation) {
    return new SmtLib().write(obligation);
  }

  private String write(Obligation obligation) {
    String given = name(obligation.premise()) + " " + name(obligation.guard());
    String fails = "(and " + given + " (not " + name(obligation.goal()) + "))";
    String logic = (open.isEmpty() ? "QF_" : "") + (functions.isEmpty() ? "BV" : "UFBV");
    return comment(obligation.rule().label() + " of " + obligation.subject() + ": must be unsat")
        + ("(set-logic " + logic + ")\n" + declarations)
        + ("(assert" + lets + "\n  " + fails + ")".repeat(depth + 1))
        + "\n(check-sat)\n";
  }

  private String name(Term term) {
    return term.fold(names, (next, operands) -> define(next, "t" + names.size()));
  }

  private String define(Term term, String name) {
    if (term.op == Op.APPLY && functions.putIfAbsent(term.name, "f" + functions.size()) == null) {
      String domain = String.join(" ", term.operands.stream().map(SmtLib::sort).toList());
      declarations.append("(declare-fun " + functions.get(term.name) + " (" + domain + ") ");
      declarations.append(sort(term) + ") " + comment(term.name));
    }
    if (term.op == Op.BOUND
        || (term.op != Op.EXISTS && term.operands.stream().anyMatch(open::contains))) {
      open.add(term);
    } else if (term.isVariable()) {
      declarations.append("(declare-const " + name + " " + sort(term) + ") ");
      declarations.append(comment(Notation.brief(term)));
    } else {
      lets.append(let(name, term));
      depth++;
    }
    return name;
  }

  private String let(String name, Term term) {
    return "\n  (let ((" + name + " " + body(term) + "))";
  }

  private String body(Term term) {
    String operands = String.join(" ", term.operands.stream().map(this::name).toList());
    return switch (term.op) {
      case CONST ->
          term.sort == Term.BOOLEAN
              ? Boolean.toString(term.value.testBit(0))
              : binary(term.value, term.sort);
      case EXTRACT -> "((_ extract " + term.high() + " " + term.low() + ") " + operands + ")";
      case SIGN_EXTEND ->
          "((_ sign_extend " + (term.sort - term.operand(0).sort) + ") " + operands + ")";
      case APPLY -> "(" + functions.get(term.name) + " " + operands + ")";
      case BVSLT -> "(bvult " + flipped(term.operand(0)) + " " + flipped(term.operand(1)) + ")";
      case CONCAT -> concat(term.operands);
      case EXISTS -> exists(term.operands);
      default -> "(" + term.op.symbol + " " + operands + ")";
    };
  }

  /** The term with its sign bit flipped; see {@link Op#BVSLT}. */
  private String flipped(Term term) {
    return "(bvxor " + name(term) + " #b1" + "0".repeat(term.sort - 1) + ")";
  }

  /** The standard's concat takes exactly two operands. */
  private String concat(List<Term> parts) {
    StringBuilder nested = new StringBuilder("(concat ".repeat(parts.size() - 1));
    nested.append(name(parts.get(0)));
    parts.subList(1, parts.size()).forEach(part -> nested.append(" " + name(part) + ")"));
    return nested.toString();
  }

  private String exists(List<Term> operands) {
    StringBuilder nested = new StringBuilder("(exists (");
    for (Term variable : operands.subList(0, operands.size() - 1)) {
      nested.append("(" + name(variable) + " " + sort(variable) + ")");
    }
    nested.append(')');
    Term formula = operands.get(operands.size() - 1);
    List<Term> inner = formula.subterms();
    inner.removeIf(term -> !open.contains(term) || term.isVariable());
    inner.forEach(term -> nested.append(let(name(term), term)));
    return nested + " " + name(formula) + ")".repeat(inner.size() + 1);
  }

  private static String binary(BigInteger value, int width) {
    return "#b" + value.setBit(width).toString(2).substring(1);
  }

  private static String sort(Term term) {
    return term.sort == Term.BOOLEAN ? "Bool" : "(_ BitVec " + term.sort + ")";
  }

  private static String comment(String text) {
    return "; " + Text.escape(text) + "\n";
  }
}
