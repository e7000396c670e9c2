package octopus.gen.search.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import octopus.gen.trusted.model.term.Application;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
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

  /** The applications of unknown functions in some terms, each after those that it contains. */
  static List<Application> calls(List<Term> roots) {
    List<Application> calls = new ArrayList<>();
    for (Application term : subterms(roots)) {
      if (term.is(Operator.APPLY)) {
        calls.add(term);
      }
    }
    return calls;
  }

  /** How many additions of a word or more a term has. */
  static int additions(Term root) {
    int count = 0;
    for (Application term : subterms(List.of(root))) {
      count += term.is(Operator.BVADD) && term.width() >= Short.SIZE ? 1 : 0;
    }
    return count;
  }

  /** Declares the function that a term applies. */
  static String declaration(Application call) {
    StringBuilder text = new StringBuilder("(declare-fun " + name(call.operand(0)) + " (");
    for (Term argument : arguments(call)) {
      text.append(' ').append(sort(argument));
    }
    return text + ") " + sort(call) + ")";
  }

  private static List<Term> arguments(Application term) {
    return term.operands().subList(term.is(Operator.APPLY) ? 1 : 0, term.operands().size());
  }

  private static Set<Application> subterms(List<Term> roots) {
    Set<Application> subterms = new TreeSet<>();
    Deque<Term> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      if (pending.pop() instanceof Application term && subterms.add(term)) {
        pending.addAll(term.operands());
      }
    }
    return subterms;
  }

  static String of(Term root) {
    Set<Application> subterms = subterms(List.of(root));
    StringBuilder text = new StringBuilder();
    for (Application term : subterms) {
      text.append("(let ((").append(name(term)).append(" (").append(operator(term));
      for (Term operand : arguments(term)) {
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
      case APPLY -> name(term.operand(0));
      default -> term.operator().symbol();
    };
  }
}
