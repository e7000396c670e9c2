package octopus.gen.search.changes;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.translate.claim.RunEvent;

/** The states and cases of both parsers by name, to tell which of them only one side has. */
final class Cases {
  /** For a case, the state that it leads to; for a visit, the state itself. */
  private final Map<RunEvent, String> targets = new HashMap<>();

  Cases(Problem problem) {
    for (Side side : Side.values()) {
      Automaton automaton = problem.side(side);
      for (State state : automaton.states()) {
        String name = state.origin().state();
        targets.put(new RunEvent(side, RunEvent.Kind.VISITED, name, ""), name);
        for (State.Branch branch : state.branches()) {
          if (!branch.keyset().isEmpty()) {
            targets.putIfAbsent(
                new RunEvent(side, RunEvent.Kind.TOOK, name, branch.keyset()),
                target(automaton, name, branch.target()));
          }
        }
      }
    }
  }

  /** A branch may pass states that only note it, or that set the error. */
  private static String target(Automaton automaton, String from, int first) {
    int at = first;
    while (!Automaton.isFinal(at)
        && automaton.state(at).origin().state().equals(from)
        && isPassage(automaton.state(at))) {
      at = automaton.state(at).target(0);
    }
    return Automaton.isFinal(at) ? automaton.nameOf(at) : automaton.state(at).origin().state();
  }

  private static boolean isPassage(State state) {
    return state.needs() == 0 && state.branches().size() == 1;
  }

  /** Where a case leads. */
  String target(RunEvent event) {
    return targets.getOrDefault(event, event.state());
  }

  /** Whether the other side lacks a state or a case, or has the case lead elsewhere. */
  boolean isOwn(RunEvent event) {
    return !Objects.equals(targets.get(event), targets.get(event.onOtherSide()));
  }

  /** Whether the other side has the state of a case, and lacks the case. */
  boolean isAddedOrDeleted(RunEvent event) {
    return event.kind() == RunEvent.Kind.TOOK
        && !targets.containsKey(event.onOtherSide())
        && !isOwn(new RunEvent(event.side(), RunEvent.Kind.VISITED, event.state(), ""));
  }

  boolean areAlike() {
    return targets.keySet().stream().noneMatch(this::isOwn);
  }
}
