package octopus.check.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import octopus.check.kernel.Automaton.Branch;
import octopus.check.kernel.Automaton.State;

/** The rule <b>progress</b>: a depth-first search finds no cycle of states that consume nothing. */
final class Progress {
  private record Visit(String state, Iterator<Branch> branches) {}

  private Progress() {}

  static void check(Automaton automaton, String side) {
    // A state maps to true while it is on the path, and to false once it is finished.
    Map<String, Boolean> onPath = new HashMap<>();
    ArrayDeque<Visit> path = new ArrayDeque<>();
    for (String root : automaton.states().keySet()) {
      enter(automaton, root, onPath, path);
      while (!path.isEmpty()) {
        if (!path.getLast().branches().hasNext()) {
          onPath.put(path.removeLast().state(), false);
          continue;
        }
        String next = path.getLast().branches().next().to();
        if (onPath.getOrDefault(next, false)) {
          throw Rule.PROGRESS.broken(side, "this cycle consumes nothing: " + cycle(path, next));
        }
        enter(automaton, next, onPath, path);
      }
    }
  }

  private static void enter(
      Automaton automaton, String name, Map<String, Boolean> onPath, ArrayDeque<Visit> path) {
    State state = automaton.states().get(name);
    if (state != null && state.consumes() == 0 && onPath.putIfAbsent(name, true) == null) {
      path.addLast(new Visit(name, state.branches().iterator()));
    }
  }

  private static String cycle(ArrayDeque<Visit> path, String first) {
    List<String> states = new ArrayList<>(path.stream().map(Visit::state).toList());
    states.add(first);
    return String.join(" -> ", states.subList(states.indexOf(first), states.size()));
  }
}
