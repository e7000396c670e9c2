package octopus.gen.trusted.solver;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import octopus.gen.trusted.model.term.Application;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;

/** Writes terms in SMT-LIB, with each shared subterm once. No name of the user's appears. */
final class SmtLib {
  private SmtLib() {}

  static String name(Term term) {
    if (term instanceof Constant constant) {
      return term.width() == Term.BOOLEAN
          ? String.valueOf(term.isTrue())
          : "(_ bv" + constant.value() + " " + term.width() + ")";
    }
    return "t" + term.id();
  }

  static String sort(Term term) {
    return term.width() == Term.BOOLEAN ? "Bool" : "(_ BitVec " + term.width() + ")";
  }

  static String of(Term root) {
    Set<Application> subterms = new TreeSet<>();
    Deque<Term> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      if (pending.pop() instanceof Application term && subterms.add(term)) {
        pending.addAll(term.operands());
      }
    }
    StringBuilder text = new StringBuilder();
    for (Application term : subterms) {
      text.append("(let ((").append(name(term)).append(" (").append(operator(term));
      for (Term operand : term.operands()) {
        text.append(' ').append(name(operand));
      }
      text.append(")))\n");
    }
    return text.append(name(root)).append(")".repeat(subterms.size())).toString();
  }

  private static String operator(Application term) {
    return switch (term.operator()) {
      case EXTRACT -> "(_ extract " + (term.low() + term.width() - 1) + " " + term.low() + ")";
      case SIGN_EXTEND -> "(_ sign_extend " + (term.width() - term.operand(0).width()) + ")";
      default -> term.operator().symbol();
    };
  }
}
