package octopus.gen.search.product;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * What follows a template, whatever is known there.
 *
 * @param bits the bits of the leap; null if it is 0
 * @param updates the new value of each store variable that is assigned and can still matter, over
 *     the old stores and buffers and the step's {@code FRESH} variables
 */
public record Step(
    int leap, @Nullable Variable bits, Map<Variable, Term> updates, Move left, Move right) {

  /**
   * One side's part in a step.
   *
   * @param state the state that fires; null if the side waits or is final
   * @param choices the fresh variable for each of the state's choices, in their order
   * @param buffer the bits that the side holds afterwards; null if there are none
   * @param length how many bits it has then been given and has not consumed
   */
  public record Move(
      @Nullable State state,
      List<Variable> choices,
      @Nullable Term buffer,
      int length,
      List<Way> ways) {}

  /** A next state, and the condition on the new store for going there. */
  public record Way(int target, Term guard) {}

  public Move move(Side side) {
    return side == Side.LEFT ? left : right;
  }

  /** Whether a variable is assigned, even if it can no longer matter. */
  public boolean assigns(Variable variable) {
    State state = (variable.role() == Role.LEFT ? left : right).state();
    return state != null
        && state.assignments().stream().anyMatch(it -> it.variable().equals(variable));
  }

  public List<Variable> freshVariables() {
    List<Variable> fresh = new ArrayList<>(left.choices());
    fresh.addAll(right.choices());
    if (bits != null) {
      fresh.add(bits);
    }
    return fresh;
  }

  public Template successor(int leftTarget, int rightTarget) {
    return new Template(
        leftTarget,
        rightTarget,
        kept(leftTarget, left.length(), rightTarget, right.length()),
        kept(rightTarget, right.length(), leftTarget, left.length()));
  }

  private static int kept(int state, int length, int otherState, int otherLength) {
    if (state == Automaton.ACCEPT) {
      return otherState == Automaton.REJECT ? 0 : Math.min(length, otherLength + 1);
    }
    return state == Automaton.REJECT ? 0 : length;
  }
}
