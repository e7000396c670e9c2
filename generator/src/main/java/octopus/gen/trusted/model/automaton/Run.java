package octopus.gen.trusted.model.automaton;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;

/**
 * What an automaton did with a packet.
 *
 * @param end {@link Automaton#ACCEPT}, {@link Automaton#REJECT}, or the state for which too few
 *     bits were left
 * @param values the inputs and the final store; a variable that is left out is zero
 */
public record Run(List<Firing> path, int end, int consumed, Map<Variable, BigInteger> values) {
  /**
   * One firing of a state.
   *
   * @param cursor how many bits were consumed before it
   * @param chosen the values of its choices; one that is left out is zero
   * @param written the values that it assigned
   * @param branch the index of the branch taken, or -1 if none held
   */
  public record Firing(
      int state,
      int cursor,
      Map<Variable, BigInteger> chosen,
      Map<Variable, BigInteger> written,
      int branch) {}

  /** What a state reads beside the store when it fires at a cursor: its window and its choices. */
  public static Map<Variable, BigInteger> given(
      Terms terms, State state, Packet packet, int cursor, Map<Variable, BigInteger> chosen) {
    Map<Variable, BigInteger> given = new HashMap<>();
    for (State.Choice choice : state.choices()) {
      given.put(choice.variable(), chosen.getOrDefault(choice.variable(), BigInteger.ZERO));
    }
    if (state.needs() > 0) {
      given.put(terms.window(state.needs()), packet.bits(cursor, state.needs()));
    }
    return given;
  }

  public boolean accepted() {
    return end == Automaton.ACCEPT;
  }

  /** Whether the run ended because the packet did. */
  public boolean truncated() {
    return !Automaton.isFinal(end);
  }

  /** The chosen values for each firing in turn. */
  public List<Map<Variable, BigInteger>> choices() {
    List<Map<Variable, BigInteger>> choices = new ArrayList<>(path.size());
    for (Firing firing : path) {
      choices.add(firing.chosen());
    }
    return choices;
  }

  /** The inputs and both final stores of two runs on one packet. */
  public static Valuation finalValues(Run left, Run right) {
    Map<Variable, BigInteger> last = new HashMap<>(left.values());
    last.keySet().removeIf(variable -> variable.role() == Role.RIGHT);
    right.values().forEach(last::putIfAbsent);
    return new Valuation(last);
  }

  /**
   * Runs an automaton.
   *
   * @param initial the inputs and the initial store; a variable that is left out is zero
   * @param choices the chosen values for each firing in turn; past its end they are zero
   */
  public static Run of(
      Terms terms,
      Automaton automaton,
      Packet packet,
      Map<Variable, BigInteger> initial,
      List<Map<Variable, BigInteger>> choices) {
    Map<Variable, BigInteger> values = new HashMap<>(initial);
    List<Firing> path = new ArrayList<>();
    int at = Automaton.START;
    int cursor = 0;
    while (!Automaton.isFinal(at) && automaton.state(at).needs() <= packet.length() - cursor) {
      State state = automaton.state(at);
      Map<Variable, BigInteger> chosen =
          path.size() < choices.size() ? choices.get(path.size()) : Map.of();
      Map<Variable, BigInteger> passing = given(terms, state, packet, cursor, chosen);
      values.putAll(passing);
      Map<Variable, BigInteger> written = evaluate(state, new Valuation(values));
      passing.keySet().forEach(values::remove);
      values.putAll(written);
      int branch = firstThatHolds(state, new Valuation(values));
      path.add(new Firing(at, cursor, chosen, written, branch));
      cursor += state.consumes();
      at = branch < 0 ? Automaton.REJECT : state.branches().get(branch).target();
    }
    return new Run(path, at, cursor, values);
  }

  private static Map<Variable, BigInteger> evaluate(State state, Valuation before) {
    Map<Variable, BigInteger> written = new LinkedHashMap<>();
    for (State.Assignment assignment : state.assignments()) {
      written.put(assignment.variable(), before.of(assignment.value()));
    }
    return written;
  }

  private static int firstThatHolds(State state, Valuation after) {
    for (int i = 0; i < state.branches().size(); i++) {
      if (after.holds(state.branches().get(i).guard())) {
        return i;
      }
    }
    return -1;
  }
}
