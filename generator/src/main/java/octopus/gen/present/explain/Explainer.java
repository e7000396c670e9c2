package octopus.gen.present.explain;

import java.util.BitSet;
import java.util.List;
import octopus.gen.present.explain.Explanation.Route;
import octopus.gen.present.source.SourceEdits;
import octopus.gen.present.trace.Glossary;
import octopus.gen.present.trace.Trace;
import octopus.gen.present.wire.Dissection;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Evidence.Counterexample;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Stopped;

/** Explains the counterexamples of one problem, each as far as its steps and the time allow. */
final class Explainer {
  /**
   * The most assignments and guards of a run that is replayed on symbols, which takes about a
   * second. A stack of 255 that is filled in a loop has a quarter of that.
   */
  private static final int STEPS = 1_000_000;

  /** Each step makes a set of the packet's bits, so it counts once more for each so many. */
  private static final int BITS_OF_A_STEP = 4096;

  private final Problem problem;
  private final SourceEdits sources;
  private final Solver solver;
  private final Glossary leftNames;
  private final Glossary rightNames;

  Explainer(Problem problem, SourceEdits sources, Solver solver) {
    this.sources = sources;
    this.problem = problem;
    this.solver = solver;
    this.leftNames = new Glossary(problem.left());
    this.rightNames = new Glossary(problem.right());
  }

  /**
   * Replays a counterexample.
   *
   * @throws Stopped if a run is too long for that
   */
  ComparedRuns analyse(Counterexample example) {
    long steps = steps(problem.left(), example.left()) + steps(problem.right(), example.right());
    if (steps * (1 + example.packet().length() / BITS_OF_A_STEP) > STEPS) {
      throw new Stopped("the runs are too long");
    }
    Terms terms = problem.terms();
    Dissection dissection = new Dissection(problem, example);
    Trace left = new Trace(terms, problem.left(), leftNames, example, dissection);
    Trace right = new Trace(terms, problem.right(), rightNames, example, dissection);
    Mismatches mismatches = new Mismatches(problem, left, right);
    Parting parting = new Parting(problem, solver, left, right, mismatches);
    return new ComparedRuns(
        problem, sources, example, dissection, left, right, mismatches, parting);
  }

  Explanation explain(ComparedRuns it) {
    Route left = it.route(Side.LEFT);
    Route right = it.route(Side.RIGHT);
    List<Explanation.Dependence> dependences = Dependences.of(problem, it);
    boolean ofItself = sources.areOne() && Dependences.bothReadUnwritten(dependences);
    return new Explanation(
        (ofItself ? "the program differs from itself: " : "")
            + Headline.of(problem, it.example(), left, right, it.mismatches()),
        it.example().packet(),
        it.dissection().preamble(),
        it.matters(),
        CauseFinder.of(it),
        left,
        right,
        it.mismatches().list(),
        dependences,
        List.of());
  }

  /** The packet, the paths and the ends, which the counterexample holds as it is. */
  Explanation bare(Counterexample example) {
    return new Explanation(
        Headline.ofEndings(problem, example),
        example.packet(),
        0,
        new BitSet(),
        LongRuns.cause(problem, example, sources),
        Routes.bare(problem.left(), example.left(), sources.lines(Side.LEFT)),
        Routes.bare(problem.right(), example.right(), sources.lines(Side.RIGHT)),
        List.of(),
        List.of(),
        List.of());
  }

  private static long steps(Automaton automaton, Run run) {
    long steps = 0;
    for (Run.Firing firing : run.path()) {
      steps += firing.written().size() + automaton.state(firing.state()).branches().size();
    }
    return steps;
  }
}
