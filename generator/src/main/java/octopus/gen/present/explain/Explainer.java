package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.present.explain.Explanation.Mismatch;
import octopus.gen.present.explain.Explanation.Output;
import octopus.gen.present.explain.Explanation.Trail;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.solver.Solver;

/** Explains the counterexamples of one problem. */
final class Explainer {
  private static final int OUTPUTS_NAMED = 3;

  private final Problem problem;
  private final Solver solver;
  private final Names leftNames;
  private final Names rightNames;

  Explainer(Problem problem, Solver solver) {
    this.problem = problem;
    this.solver = solver;
    this.leftNames = new Names(problem.left());
    this.rightNames = new Names(problem.right());
  }

  Explanation explain(Evidence.Counterexample example) {
    Terms terms = problem.terms();
    Trace left = new Trace(terms, problem.left(), leftNames, example);
    Trace right = new Trace(terms, problem.right(), rightNames, example);
    boolean leftAccepts = left.run().accepted();
    boolean rightAccepts = right.run().accepted();
    boolean sameCursor = left.run().consumed() == right.run().consumed();
    boolean disagree = Claim.Case.of(leftAccepts, rightAccepts, sameCursor) == Claim.Case.DISAGREE;
    boolean endsDiffer = disagree || !left.error().equals(right.error());
    Mismatches mismatches =
        new Mismatches(
            disagree ? List.of() : problem.claim().outputs(),
            endsDiffer
                ? terms.bool(false)
                : problem.claim().required(terms, leftAccepts, rightAccepts, sameCursor),
            left,
            right);
    Parting parting = new Parting(terms, solver, left, right, mismatches, endsDiffer);
    Trail leftTrail = Turns.trail(left, parting.of(Side.LEFT));
    Trail rightTrail = Turns.trail(right, parting.of(Side.RIGHT));
    List<Suggestion> suggestions =
        disagree
            ? Suggestions.except(terms, solver, parting, left, right)
            : mismatches.ofOutputs()
                ? Suggestions.map(mismatches.list(), leftTrail, rightTrail)
                : List.of();
    return new Explanation(
        endsDiffer ? endings(left, right) : agreement(left, mismatches),
        place(Side.LEFT, leftTrail, mismatches) + "\n" + place(Side.RIGHT, rightTrail, mismatches),
        example.packet(),
        leftTrail,
        rightTrail,
        mismatches.list(),
        Dependences.of(left, right, mismatches),
        suggestions);
  }

  private static String endings(Trace left, Trace right) {
    return "left " + ending(left) + "; right " + ending(right);
  }

  private static String ending(Trace trace) {
    Run run = trace.run();
    return trace.ending() + (run.accepted() ? " after " + Printable.length(run.consumed()) : "");
  }

  private static String agreement(Trace either, Mismatches mismatches) {
    String both = "each side " + ending(either) + ", but ";
    if (!mismatches.ofOutputs()) {
      return both + "what is required does not hold";
    }
    List<String> paths = new ArrayList<>();
    for (Mismatch mismatch : mismatches.list()) {
      paths.add(mismatch.path());
    }
    if (paths.size() > OUTPUTS_NAMED) {
      String more = paths.size() - OUTPUTS_NAMED + 1 + " other outputs";
      paths.subList(OUTPUTS_NAMED - 1, paths.size()).clear();
      paths.add(more);
    }
    String last = paths.remove(paths.size() - 1);
    return both
        + (paths.isEmpty()
            ? last + " differs"
            : String.join(", ", paths) + " and " + last + " differ");
  }

  /** Where a side turns or, if the paths do not part, where it wrote the first wrong value. */
  private static String place(Side side, Trail trail, Mismatches mismatches) {
    if (!trail.turns().isEmpty()) {
      Turn turn = trail.turns().get(0);
      // p4c's IR has no lines, so there the action tells the cases of one select apart.
      return turn.state() + " " + (turn.position().line() > 0 ? turn.position() : turn.action());
    }
    Output output = mismatches.list().isEmpty() ? null : mismatches.list().get(0).of(side);
    if (output == null) {
      return "";
    }
    Position written = output.written();
    return written == null ? "" : written.line() > 0 ? written.toString() : output.path();
  }
}
