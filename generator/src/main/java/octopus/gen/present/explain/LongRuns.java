package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.present.packet.Outcome;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.source.Edit;
import octopus.gen.present.source.SourceEdits;
import octopus.gen.present.trace.BranchReasons;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Evidence.Counterexample;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** Finds a cause in runs that are too long to replay on symbols, from their reads alone. */
final class LongRuns {
  /** The bits that one statement consumes, in however many rounds of a loop. */
  private record Stretch(String state, Position position, int from, int to) {
    Turn turn() {
      String action = "takes " + Printable.length(to - from) + " from " + Printable.offset(from);
      return new Turn(state, position, action, List.of());
    }
  }

  private LongRuns() {}

  /** The first reads of unequal length or, if there are none, the last transitions. */
  static @Nullable Cause cause(Problem problem, Counterexample example, SourceEdits sources) {
    List<Stretch> left = stretches(problem.left(), example.left());
    List<Stretch> right = stretches(problem.right(), example.right());
    int i = 0;
    while (i < left.size() && i < right.size() && left.get(i).to() == right.get(i).to()) {
      i++;
    }
    List<Turn> l =
        i < left.size() ? List.of(left.get(i).turn()) : end(problem.left(), example.left());
    List<Turn> r =
        i < right.size() ? List.of(right.get(i).turn()) : end(problem.right(), example.right());
    Cause cause = new Cause(Cause.Kind.READ, List.of(), l, r);
    for (Side side : Side.values()) {
      for (Turn turn : cause.turns(side)) {
        Edit edit = sources.editAt(side, turn.position());
        if (edit != null) {
          return EditCause.cause(edit, List.of());
        }
      }
    }
    return cause.saysTheSame() ? null : cause;
  }

  private static List<Stretch> stretches(Automaton automaton, Run run) {
    List<Stretch> stretches = new ArrayList<>();
    for (Run.Firing firing : run.path()) {
      State state = automaton.state(firing.state());
      if (state.consumes() > 0) {
        int last = stretches.size() - 1;
        Position position = state.origin().position();
        boolean goesOn = last >= 0 && stretches.get(last).position().equals(position);
        int from = goesOn ? stretches.remove(last).from() : firing.cursor();
        stretches.add(
            new Stretch(
                state.origin().state(), position, from, firing.cursor() + state.consumes()));
      }
    }
    return stretches;
  }

  private static List<Turn> end(Automaton automaton, Run run) {
    if (run.path().isEmpty()) {
      return List.of();
    }
    Run.Firing last = run.path().get(run.path().size() - 1);
    State state = automaton.state(last.state());
    Position position = BranchReasons.position(state, last);
    return List.of(
        new Turn(state.origin().state(), position, Outcome.ending(automaton, run), List.of()));
  }
}
