package octopus.gen.trusted.translate.reshape;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Keysets;
import octopus.gen.trusted.model.automaton.State;

/**
 * Puts the cases of a long select in the order of their values, where no two of them can hold at
 * once. A solver compares every case with every other to see that two orders do the same.
 */
public final class LongSelects {
  /** A shorter select costs the solver next to nothing, and stays as it was written. */
  private static final int LONG = 64;

  private LongSelects() {}

  public static Automaton sorted(Automaton automaton) {
    List<State> states = new ArrayList<>(automaton.states());
    for (int i = 0; i < states.size(); i++) {
      State state = states.get(i);
      if (state.branches().size() >= LONG) {
        List<State.Branch> branches = new ArrayList<>();
        Keysets.runs(state.branches()).forEach(branches::addAll);
        states.set(i, state.with(state.name(), state.assignments(), branches));
      }
    }
    return automaton.with(states);
  }
}
