package octopus.check.kernel;

import static octopus.check.kernel.Automaton.ACCEPT;
import static octopus.check.kernel.Automaton.REJECT;
import static octopus.check.kernel.Automaton.isFinal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import octopus.check.kernel.Automaton.Branch;
import octopus.check.kernel.Automaton.State;

/** The step from a template that has a side that is not final. */
final class Step {
  /**
   * What one side does.
   *
   * @param guards for each next state, the condition for going there; exactly one holds
   * @param length the bits that the side has been given and has not consumed, afterwards
   */
  record Move(Map<String, Term> guards, int length) {
    /** The state that the side goes to, for these values of the variables. */
    String next(Evaluator values) {
      return guards.entrySet().stream()
          .filter(guard -> values.holds(guard.getValue()))
          .findFirst()
          .orElseThrow()
          .getKey();
    }
  }

  /** For a run of branches: that one of them holds, and that the first to hold leads to a state. */
  private record Choice(Term any, Map<String, Term> guards) {}

  final Move left;
  final Move right;

  /** Gives the formula that holds before the step exactly if the given one holds after it. */
  final UnaryOperator<Term> before;

  private final Terms terms;
  private final int leap;

  /** The new stores and buffers, in terms of the old ones and the fresh and chosen bits. */
  private final Map<Term, Term> update = new HashMap<>();

  Step(Certificate certificate, Template from) {
    terms = certificate.terms();
    leap = leap(certificate, from);
    int leftRest = feed(certificate.left(), from.left(), from.leftLength(), Op.LEFT_BUFFER);
    int rightRest = feed(certificate.right(), from.right(), from.rightLength(), Op.RIGHT_BUFFER);
    before = terms.substitution(update);
    left = new Move(guards(certificate.left(), from.left(), from.leftLength()), leftRest);
    right = new Move(guards(certificate.right(), from.right(), from.rightLength()), rightRest);
  }

  /** The fewest bits that make a side ready. This is 0 exactly if the template is not settled. */
  static int leap(Certificate certificate, Template template) {
    return Math.min(
        missing(certificate.left(), template.left(), template.leftLength()),
        missing(certificate.right(), template.right(), template.rightLength()));
  }

  /** The template that is reached when the sides go to these states. */
  Template successor(String leftState, String rightState) {
    return new Template(
        leftState,
        rightState,
        kept(leftState, left.length(), rightState, right.length()),
        kept(rightState, right.length(), leftState, left.length()));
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

  /** Gives a side the fresh bits and fires it if it is then ready. Returns the bits left over. */
  private int feed(Automaton automaton, String name, int oldLength, Op bufferKind) {
    int length = oldLength + leap;
    if (isFinal(name)) {
      return length;
    }
    // A variable of no bits is Boolean. The scope rule keeps every term from mentioning one, so it
    // does not matter what replaces it.
    Term old = terms.variable(bufferKind, "", oldLength);
    Term fresh = terms.variable(Op.FRESH, "bits", leap);
    Term buffer =
        oldLength == 0
            ? fresh
            : leap == 0 ? old : terms.apply(Op.CONCAT, length, List.of(old, fresh));
    State state = automaton.state(name);
    if (length >= state.needs()) {
      String chosen = bufferKind == Op.LEFT_BUFFER ? "left.chosen" : "right.chosen";
      UnaryOperator<Term> fired =
          terms.substitution(
              Map.of(
                  terms.variable(Op.WINDOW, "", state.needs()),
                  slice(buffer, length - state.needs(), state.needs()),
                  terms.variable(Op.CHOSEN, "", state.chooses()),
                  terms.variable(Op.FRESH, chosen, state.chooses())));
      state.assign().forEach((variable, term) -> update.put(variable, fired.apply(term)));
      length -= state.consumes();
    }
    update.put(terms.variable(bufferKind, "", length), slice(buffer, 0, length));
    return length;
  }

  /** For each state that a side can be in after the step, the condition that it is. */
  private Map<String, Term> guards(Automaton automaton, String name, int oldLength) {
    if (missing(automaton, name, oldLength) > leap) {
      return Map.of(name, terms.truth);
    }
    List<Branch> branches = new ArrayList<>();
    boolean mayFallThrough = true;
    for (Branch branch : automaton.state(name).branches()) {
      branches.add(new Branch(before.apply(branch.when()), branch.to()));
      mayFallThrough &= !branch.when().equals(terms.truth);
    }
    if (mayFallThrough) {
      branches.add(new Branch(terms.truth, REJECT));
    }
    return firstMatch(branches).guards();
  }

  private Term slice(Term bits, int low, int width) {
    return width == bits.sort ? bits : terms.extract(bits, low, width);
  }

  /**
   * A branch of the second half is taken only if none of the first half holds. Halving keeps the
   * guards of n branches at a size of n log n, even in a solver that flattens conjunctions.
   */
  private Choice firstMatch(List<Branch> branches) {
    if (branches.size() == 1) {
      Branch only = branches.get(0);
      return new Choice(only.when(), Map.of(only.to(), only.when()));
    }
    Choice first = firstMatch(branches.subList(0, branches.size() / 2));
    Choice second = firstMatch(branches.subList(branches.size() / 2, branches.size()));
    Map<String, Term> guards = new LinkedHashMap<>(first.guards());
    second
        .guards()
        .forEach(
            (to, guard) -> {
              Term taken = terms.and(List.of(terms.not(first.any()), guard));
              guards.merge(to, taken, (earlier, later) -> terms.or(List.of(earlier, later)));
            });
    return new Choice(terms.or(List.of(first.any(), second.any())), guards);
  }
}
