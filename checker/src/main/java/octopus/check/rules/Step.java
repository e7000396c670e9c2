package octopus.check.rules;

import static octopus.check.certificate.Automaton.ACCEPT;
import static octopus.check.certificate.Automaton.REJECT;
import static octopus.check.certificate.Automaton.isFinal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.check.certificate.Automaton;
import octopus.check.certificate.Automaton.Branch;
import octopus.check.certificate.Automaton.State;
import octopus.check.certificate.Certificate;
import octopus.check.certificate.Template;
import octopus.check.term.Evaluator;
import octopus.check.term.Op;
import octopus.check.term.Substitution;
import octopus.check.term.Term;
import octopus.check.term.Terms;

/** The step from a template that has a side that is not final. */
final class Step {
  /**
   * What one side does.
   *
   * @param guards for each next state, the condition for going there; exactly one holds
   * @param length the bits that the side has been given and has not consumed, afterwards
   */
  private record Move(Map<String, Term> guards, int length) {
    String next(Evaluator values) {
      return guards.entrySet().stream()
          .filter(guard -> values.holds(guard.getValue()))
          .findFirst()
          .orElseThrow()
          .getKey();
    }
  }

  private final Terms terms;
  private final int leap;

  /** The new stores and buffers, in terms of the old ones and the fresh and chosen bits. */
  private final Map<Term, Term> update = new HashMap<>();

  private final Substitution updated;

  private final Move left;
  private final Move right;

  Step(Certificate certificate, Template from) {
    terms = certificate.terms();
    leap = leap(certificate, from);
    left = move(certificate.left(), from.left(), from.leftLength(), Op.LEFT_BUFFER, "left");
    right = move(certificate.right(), from.right(), from.rightLength(), Op.RIGHT_BUFFER, "right");
    updated = new Substitution(terms, update);
  }

  /** The fewest bits that make a side ready. This is 0 exactly if the template is not settled. */
  static int leap(Certificate certificate, Template template) {
    return Math.min(
        missing(certificate.left(), template.left(), template.leftLength()),
        missing(certificate.right(), template.right(), template.rightLength()));
  }

  Map<String, Term> leftGuards() {
    return left.guards();
  }

  Map<String, Term> rightGuards() {
    return right.guards();
  }

  /** The template that is reached when the sides go to these states. */
  Template successor(String leftState, String rightState) {
    return new Template(
        leftState,
        rightState,
        kept(leftState, left.length(), rightState, right.length()),
        kept(rightState, right.length(), leftState, left.length()));
  }

  /** The template that is reached for these values of the variables. */
  Template successor(Evaluator values) {
    return successor(left.next(values), right.next(values));
  }

  /** The formula that holds before the step exactly if the given one holds after it. */
  Term before(Term formula) {
    return updated.apply(formula);
  }

  private static int missing(Automaton automaton, String state, int length) {
    return isFinal(state)
        ? Integer.MAX_VALUE
        : Math.max(0, automaton.state(state).needs() - length);
  }

  private static int kept(String state, int length, String otherState, int otherLength) {
    return switch (state) {
      case REJECT -> 0;
      case ACCEPT -> otherState.equals(REJECT) ? 0 : Math.min(length, otherLength + 1);
      default -> length;
    };
  }

  private Move move(Automaton automaton, String name, int oldLength, Op bufferKind, String side) {
    int length = oldLength + leap;
    if (isFinal(name)) {
      return new Move(Map.of(name, terms.bool(true)), length);
    }
    // A variable of no bits is Boolean, and the scope rule keeps every term from mentioning one.
    List<Term> parts = new ArrayList<>();
    parts.add(terms.variable(bufferKind, "", oldLength));
    parts.add(terms.variable(Op.FRESH, "bits", leap));
    parts.removeIf(part -> part.sort() == 0);

    State state = automaton.state(name);
    boolean fires = length >= state.needs();
    int rest = fires ? length - state.consumes() : length;
    if (rest > 0) {
      update.put(terms.variable(bufferKind, "", rest), terms.extract(terms.concat(parts), 0, rest));
    }
    if (!fires) {
      return new Move(Map.of(name, terms.bool(true)), rest);
    }

    Map<Term, Term> bits = new HashMap<>();
    if (state.needs() > 0) {
      Term front = terms.extract(terms.concat(parts), length - state.needs(), state.needs());
      bits.put(terms.variable(Op.WINDOW, "", state.needs()), front);
    }
    bits.put(
        terms.variable(Op.CHOSEN, "", state.chooses()),
        terms.variable(Op.FRESH, side + ".chosen", state.chooses()));
    Substitution fired = new Substitution(terms, bits);
    state.assign().forEach((variable, term) -> update.put(variable, fired.apply(term)));
    return new Move(guards(state, new Substitution(terms, update)), rest);
  }

  /**
   * A guard mentions no store but its own side's, so the rest of the update may still be missing.
   */
  private Map<String, Term> guards(State state, Substitution newStore) {
    Map<String, List<Term>> ways = new LinkedHashMap<>();
    Term noneSoFar = terms.bool(true);
    for (Branch branch : state.branches()) {
      Term when = newStore.apply(branch.when());
      Term taken = terms.and(List.of(noneSoFar, when));
      ways.computeIfAbsent(branch.to(), to -> new ArrayList<>()).add(taken);
      noneSoFar = terms.and(List.of(noneSoFar, terms.not(when)));
    }
    ways.computeIfAbsent(REJECT, to -> new ArrayList<>()).add(noneSoFar);
    Map<String, Term> guards = new LinkedHashMap<>();
    ways.forEach((to, taken) -> guards.put(to, terms.or(taken)));
    return guards;
  }
}
