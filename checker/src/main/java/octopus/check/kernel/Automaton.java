package octopus.check.kernel;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One parser. Its maps keep the certificate's order.
 *
 * @param store the store's variables, by name
 * @param states the states that are not final, by name
 */
public record Automaton(Map<String, Term> store, String start, Map<String, State> states) {
  public static final String ACCEPT = "accept";
  public static final String REJECT = "reject";

  /**
   * A state that is not final. {@code assign} has the new value of each variable that it writes.
   */
  public record State(
      int needs, int consumes, int chooses, Map<Term, Term> assign, List<Branch> branches) {}

  /** Leads to a state, if its guard holds in the new store and no earlier one does. */
  public record Branch(Term when, String to) {}

  public static boolean isFinal(String state) {
    return state.equals(ACCEPT) || state.equals(REJECT);
  }

  /** The listed state of that name. */
  public State state(String name) {
    return Objects.requireNonNull(states.get(name));
  }
}
