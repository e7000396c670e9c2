package octopus.check.kernel;

import io.github.cvc5.CVC5ApiException;
import io.github.cvc5.Solver;
import io.github.cvc5.Statistics;

/** Makes a solver back its unsat with a proof in its calculus CPC, and check each step of it. */
public final class Cvc5Proofs {
  private Cvc5Proofs() {}

  /** This must come last, since the safe mode, in which all has a proof, refuses most options. */
  public static void demand(Solver solver) {
    solver.setOption("check-proofs", "true");
    // Without this, check-proofs checks no step. A step that fails ends the process.
    solver.setOption("proof-check", "lazy");
    // A trusted step would end the process too, so such steps are counted instead.
    solver.setOption("check-proofs-complete", "false");
    solver.setOption("stats-internal", "true");
    // The usual way to instantiate a quantifier over bit-vectors has no proofs.
    solver.setOption("mbqi", "true");
    solver.setOption("safe-mode", "safe");
  }

  /** After unsat: whether a proof was checked, and each of its steps is a rule of the calculus. */
  public static boolean isComplete(Solver solver) throws CVC5ApiException {
    Statistics counts = solver.getStatistics();
    return !counts.get("finalProof::ruleCount").getHistogram().isEmpty()
        && counts.get("finalProof::ruleUnhandledEoCount").getHistogram().isEmpty();
  }
}
