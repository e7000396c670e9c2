package octopus.gen.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import octopus.check.tool.CheckerInProcess;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Result;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.translate.claim.ClaimOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The search, brute force and the checker on loops with counters and computed lengths. */
class RandomCountersTest {
  private static final int TRIES = Integer.getInteger("octopus.tries", 400) / 10;

  @TempDir Path folder;

  @Test
  void theSearchAgreesWithBruteForceAndTheCheckerWithBoth() throws IOException {
    int proofs = 0;
    for (int seed = 0; seed < TRIES; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      List<Claim.Option> question =
          List.of(ClaimOption.COMPARE.with(random.nextBoolean() ? "acceptance" : "outputs"));
      Request request =
          Request.of(program("left.p4", random), program("right.p4", random), question);
      Result result = CheckedPair.decide(request).only();
      boolean proved = result.evidence() instanceof Evidence.Proof;
      assertThat(proved)
          .as("seed %d", seed)
          .isEqualTo(BruteForce.claimHoldsFromZero(result.problem()));
      CheckerInProcess checked =
          CheckerInProcess.check(result.certificate(), proved ? "equivalent" : "different");
      assertThat(checked.status()).as("seed %d: %s", seed, checked.output()).isZero();
      proofs += proved ? 1 : 0;
    }
    assertThat(proofs).isBetween(TRIES / 4, TRIES * 7 / 8);
  }

  private Subject program(String name, Random random) throws IOException {
    return Subject.of(
        Files.writeString(folder.resolve(name), RandomCounters.program(random)).toString());
  }
}
