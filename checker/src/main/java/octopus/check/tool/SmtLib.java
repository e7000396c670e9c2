package octopus.check.tool;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import octopus.check.kernel.Obligation;
import octopus.check.kernel.Op;
import octopus.check.kernel.Term;

/** Writes each obligation, as it was derived, as an SMT-LIB 2.6 script that must be unsat. */
final class SmtLib {
  private final Path folder;
  private int count;

  /** Files in the folder are never replaced. */
  SmtLib(Path folder) {
    this.folder = folder;
  }

  void write(Obligation obligation) {
    String name = String.format(Locale.ROOT, "%06d-%s.smt2", ++count, obligation.rule().label());
    try {
      String script = script(obligation);
      write(Files.createFile(folder.resolve(name)), script);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(Path file, String text) throws IOException {
    try {
      Files.writeString(file, text);
    } catch (IOException e) {
      Files.deleteIfExists(file);
      throw e;
    }
  }

  /** Names are made of numbers, so that no text from the certificate is outside a comment. */
  private static String script(Obligation obligation) {
    Script script = new Script();
    script.require(script.name(obligation.premise()));
    script.require(script.name(obligation.guard()));
    script.require("(not " + script.name(obligation.goal()) + ")");
    return comment(obligation.rule().label() + " of " + obligation.subject() + ": must be unsat")
        + ("(set-logic "
            + (script.open.isEmpty() ? "QF_" : "")
            + (script.functions.isEmpty() ? "BV" : "UFBV")
            + ")\n")
        + script.text
        + "(check-sat)\n";
  }

  private static String comment(String text) {
    return "; " + Text.escape(text) + "\n";
  }

  private static final class Script {
    final StringBuilder text = new StringBuilder();
    final Map<Term, String> names = new HashMap<>();

    final Map<String, String> functions = new HashMap<>();

    /** The terms with a free bound variable, which can be named only under their quantifier. */
    final Set<Term> open = new HashSet<>();

    void require(String formula) {
      text.append("(assert ").append(formula).append(")\n");
    }

    String name(Term term) {
      return term.fold(names, this::define);
    }

    private String define(Term term, List<String> operands) {
      String name = "t" + names.size();
      if (term.op == Op.APPLY && functions.putIfAbsent(term.name, "f" + functions.size()) == null) {
        String domain = String.join(" ", term.operands.stream().map(Script::sort).toList());
        text.append("(declare-fun " + functions.get(term.name) + " (" + domain + ") ");
        text.append(sort(term) + ") " + comment(term.name));
      }
      if (term.op == Op.BOUND
          || (term.op != Op.EXISTS && term.operands.stream().anyMatch(open::contains))) {
        open.add(term);
      } else if (term.isVariable()) {
        text.append("(declare-const " + name + " " + sort(term) + ") ");
        text.append(comment(Notation.brief(term)));
      } else {
        text.append("(define-fun " + name + " () " + sort(term) + " " + body(term) + ")\n");
      }
      return name;
    }

    private String body(Term term) {
      String operands = String.join(" ", term.operands.stream().map(this::name).toList());
      return switch (term.op) {
        case CONST ->
            term.sort == Term.BOOLEAN
                ? Boolean.toString(term.value.testBit(0))
                : "(_ bv" + term.value + " " + term.sort + ")";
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
      inner.forEach(term -> nested.append("\n  (let ((" + name(term) + " " + body(term) + "))"));
      return nested + " " + name(formula) + ")".repeat(inner.size() + 1);
    }

    private static String sort(Term term) {
      return term.sort == Term.BOOLEAN ? "Bool" : "(_ BitVec " + term.sort + ")";
    }
  }
}
