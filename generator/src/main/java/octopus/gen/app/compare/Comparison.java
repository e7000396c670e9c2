package octopus.gen.app.compare;

import java.nio.file.Path;
import octopus.gen.search.Search;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.solver.Solver;
import octopus.gen.trusted.translate.claim.ClaimOptions;
import octopus.gen.trusted.translate.claim.Claims;
import octopus.gen.trusted.translate.loops.Unrolling;
import octopus.gen.trusted.translate.lower.Lowered;

/** Reads, lowers and searches. */
public final class Comparison {
  private Comparison() {}

  /**
   * Decides a request.
   *
   * @param progress a new one for each request, since a timeout cancels it
   * @throws octopus.gen.trusted.read.source.Refusal if the input is wrong or not understood
   * @throws octopus.gen.trusted.progress.Stopped if time, memory or stack runs out, saying how far
   *     it got
   */
  public static Result decide(Request request, Progress progress) {
    return Worker.start(progress, () -> readAndDecide(request, progress)).await(request.timeout());
  }

  /** Decides a claim about programs that are read already. It belongs on a {@link Worker}. */
  public static Result decide(Loaded first, Loaded second, ClaimOptions asked, Progress progress) {
    Loaded left = first.facing(second);
    Loaded right = second.facing(first);
    Targets.requireComparable(left.target(), right.target(), asked.left().fromWire());
    ClaimOptions options = asked.builtFor(left.target(), right.target());
    progress.enter("lower");
    Terms terms = new Terms();
    Lowered leftParser = left.lowered(terms, Side.LEFT, options.left());
    Lowered rightParser = right.lowered(terms, Side.RIGHT, options.right());
    rightParser = Claims.aligned(terms, options, leftParser, rightParser);
    try (Solver solver = new Solver(terms, progress)) {
      Automaton leftAutomaton =
          Unrolling.of(terms, leftParser.automaton(), options.left(), solver, progress);
      Automaton rightAutomaton =
          Unrolling.of(terms, rightParser.automaton(), options.right(), solver, progress);
      Claim claim = Claims.of(terms, options, leftParser, rightParser);
      Problem problem = new Problem(terms, leftAutomaton, rightAutomaton, claim);
      progress.enter("search");
      Evidence evidence = Search.decide(problem, solver, progress);
      return new Result(
          problem, evidence, SourcePaths.of(left, right), SourcePaths.of(right, left));
    }
  }

  private static Result readAndDecide(Request request, Progress progress) {
    progress.enter("read");
    Path folder = request.folder();
    ClaimOptions options = request.question().read(folder);
    if (request.left().equals(request.right())) {
      Loaded both = Loaded.of(folder, request.left());
      return decide(both, both, options, progress);
    }
    Worker<Loaded> right = Worker.start(progress, () -> Loaded.of(folder, request.right()));
    Loaded left = Loaded.of(folder, request.left());
    return decide(left, right.await(null), options, progress);
  }
}
