package octopus.gen.trusted.translate.deparser;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.graph.Reachable;

/** Where the states of a parser can lie, against the bits that its target puts before the frame. */
final class OwnBits {
  private final Set<Integer> beginningInside = new TreeSet<>();
  private final Set<Integer> endingInside = new HashSet<>();
  private final Set<Integer> reachingFrame = new TreeSet<>();
  private final Set<Integer> straddling = new HashSet<>();

  private record Visit(int state, int offset) {}

  OwnBits(Automaton parser, int bits) {
    Reachable.from(
        List.of(new Visit(Automaton.START, 0)),
        (Visit at) -> {
          State state = parser.state(at.state());
          int end = Math.min(at.offset() + state.consumes(), bits + 1);
          note(beginningInside, at, at.offset() < bits);
          note(endingInside, at, end < bits);
          note(reachingFrame, at, end > bits);
          note(straddling, at, at.offset() < bits && end > bits);
          return Arrays.stream(state.successors()).mapToObj(next -> new Visit(next, end)).toList();
        });
  }

  private static void note(Set<Integer> states, Visit visit, boolean belongs) {
    if (belongs) {
      states.add(visit.state());
    }
  }

  /** The states that can end within the frame, in their order. */
  Set<Integer> reachingFrame() {
    return reachingFrame;
  }

  /** Whether a state can consume both some of the target's bits and some of the frame. */
  boolean mayStraddle(int state) {
    return straddling.contains(state);
  }

  /** The states that can consume the last of the target's bits, and that never leave any. */
  List<Integer> surelyLeaving() {
    return beginningInside.stream().filter(it -> !endingInside.contains(it)).toList();
  }
}
