package octopus.gen.search;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import octopus.check.tool.CheckerInProcess;
import octopus.gen.search.counterexample.Falsifier;
import octopus.gen.search.counterexample.Independence;
import octopus.gen.search.product.Product;
import octopus.gen.search.proof.Exploration;
import octopus.gen.search.proof.Frame;
import octopus.gen.search.proof.LockStep;
import octopus.gen.search.proof.Precision;
import octopus.gen.search.proof.Refinement;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.certificate.Certificate;
import octopus.gen.trusted.model.certificate.Provenance;
import octopus.gen.trusted.progress.Progress;
import org.junit.jupiter.api.Test;

/**
 * The search, brute force and the checker on the same tiny problems. The system property {@code
 * octopus.tries} sets how many.
 */
class RandomProblemsTest {
  private static final int TRIES = Integer.getInteger("octopus.tries", 400);

  @Test
  void theSearchAgreesWithBruteForceAndTheCheckerWithBoth() {
    int proofs = 0;
    for (int seed = 0; seed < TRIES; seed++) {
      proofs +=
          decideAndCheck(seed, new Precision(seed % Precision.EXACT.level()))
                  instanceof Evidence.Proof
              ? 1
              : 0;
    }
    assertThat(proofs).isBetween(TRIES / 4, TRIES * 3 / 4);
  }

  @Test
  void soDoesTheSearchWithExistentialFormulas() {
    int existential = 0;
    for (int seed = 100; seed < 100 + TRIES / 3; seed++) {
      if (decideAndCheck(seed, Precision.EXACT) instanceof Evidence.Proof proof
          && proof.tgfs().stream().anyMatch(tgf -> !tgf.exists().isEmpty())) {
        existential++;
      }
    }
    assertThat(existential).isGreaterThan(TRIES / 50);
  }

  @Test
  void whatIsProvedInLockStepHoldsAndIsConfirmed() {
    int proofs = 0;
    int withBuffers = 0;
    for (int seed = 0; seed < 50 * TRIES; seed++) {
      Problem problem = RandomProblems.of(seed);
      if (LockStep.prove(problem, new Progress()).orElse(null) instanceof Evidence.Proof proof) {
        assertThat(BruteForce.claimHolds(problem)).as("seed %d", seed).isTrue();
        CheckerInProcess checked = check(problem, proof);
        assertThat(checked.status()).as("seed %d: %s", seed, checked.output()).isZero();
        proofs++;
        withBuffers += proof.tgfs().stream().anyMatch(tgf -> !tgf.facts().isEmpty()) ? 1 : 0;
      }
    }
    assertThat(proofs).isGreaterThan(TRIES / 4);
    assertThat(withBuffers).isPositive();
  }

  @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
  void theFormulasOfAFailedExplorationAreNoProof(@ForAll int seed) {
    Problem problem = RandomProblems.of(seed);
    boolean holds = BruteForce.claimHolds(problem);
    Statistics.collect(holds);
    Statistics.coverage(cover -> cover.check(false).percentage(share -> share > 15));
    Product product = new Product(problem, Product.Purpose.DECIDE);
    try (Solver solver = new Solver(problem.terms(), new Progress())) {
      if (!holds) {
        Progress progress = new Progress();
        Exploration exploration =
            new Refinement(
                    product,
                    solver,
                    progress,
                    new Falsifier(product, solver, new Independence(problem, solver), progress),
                    Precision.COARSE,
                    Frame.of(problem, product.bothAccept()))
                .explorationOf(product);
        boolean more = true;
        while (more) {
          more = exploration.advance(Integer.MAX_VALUE);
        }
        assertThat(exploration.alarms()).isNotEmpty();
        assertThat(check(problem, exploration.proof()).status()).isEqualTo(1);
      }
    }
  }

  private static Evidence decideAndCheck(int seed, Precision precision) {
    Problem problem = RandomProblems.of(seed);
    Progress progress = new Progress();
    try (Solver solver = new Solver(problem.terms(), progress)) {
      Product product = new Product(problem, Product.Purpose.DECIDE);
      Frame frame =
          precision.keptApart() == 0
              ? Frame.of(problem, product.bothAccept())
              : new Frame(problem.terms());
      Evidence evidence = new Search(product, solver, progress, precision, frame).decide();
      assertThat(evidence instanceof Evidence.Proof)
          .as("seed %d", seed)
          .isEqualTo(BruteForce.claimHolds(problem));
      CheckerInProcess checked = check(problem, evidence);
      assertThat(checked.status()).as("seed %d: %s", seed, checked.output()).isZero();
      return evidence;
    }
  }

  private static CheckerInProcess check(Problem problem, Evidence evidence) {
    String proved = problem.claim().isConditional() ? "conditional" : "equivalent";
    return CheckerInProcess.check(
        Certificate.of(problem, evidence, Provenance.NONE, Provenance.NONE, "test"),
        evidence instanceof Evidence.Proof ? proved : "different");
  }
}
