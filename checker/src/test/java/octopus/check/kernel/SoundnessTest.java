package octopus.check.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import octopus.check.Tries;

@PropertyDefaults(
    tries = Tries.SEEDS,
    shrinking = ShrinkingMode.OFF,
    edgeCases = EdgeCasesMode.NONE)
class SoundnessTest {
  private static final int MUTANTS = 10;

  private enum Outcome {
    ILL_FORMED,
    REFUSED,
    ACCEPTED
  }

  @Property(seed = "1")
  void theExactProofIsAcceptedExactlyIfTheClaimIsTrue(@ForAll long seed) throws Exception {
    Tries.repeat(
        seed,
        60,
        random -> {
          ObjectNode pair = TinyPairs.pair(random);
          ExactProof exact = new ExactProof(pair);
          Statistics.collect(exact.claimIsTrue() ? "true claim" : "false claim");
          for (boolean hides : new boolean[] {false, true}) {
            ObjectNode proof = exact.certificate(random, random.nextInt(3) == 0, hides);
            assertThat(check(proof))
                .as("%s", proof)
                .isEqualTo(exact.claimIsTrue() ? Outcome.ACCEPTED : Outcome.REFUSED);
          }
          if (exact.claimIsTrue()) {
            assertThat(new BruteForce(pair).counterexample()).as("%s", pair).isEmpty();
          }
        });
  }

  @Property(seed = "2")
  void noMutatedProofOfAFalseClaimIsAccepted(@ForAll long seed) throws Exception {
    Tries.repeat(seed, 40, random -> mutateProof(random, false));
  }

  @Property(seed = "3")
  void noMutatedExistentialProofOfAFalseClaimIsAccepted(@ForAll long seed) throws Exception {
    Tries.repeat(seed, 20, random -> mutateProof(random, true));
  }

  @Property(seed = "4")
  void aRealCounterexampleIsAcceptedAndNoMutantOfItForATrueClaim(@ForAll long seed)
      throws Exception {
    Tries.repeat(
        seed,
        60,
        random -> {
          ObjectNode pair = TinyPairs.pair(random);
          Optional<ObjectNode> example = new BruteForce(pair).counterexample();
          if (example.isEmpty()) {
            return;
          }
          pair.set("counterexample", example.get());
          assertThat(check(pair)).as("%s", pair).isEqualTo(Outcome.ACCEPTED);
          for (int i = 0; i < MUTANTS; i++) {
            ObjectNode mutant = TinyPairs.mutant(pair, random);
            Outcome outcome = check(mutant);
            Statistics.collect(outcome);
            if (outcome == Outcome.ACCEPTED) {
              int length = mutant.at("/counterexample/length").asInt();
              assertThat(new BruteForce(mutant).counterexample(length))
                  .as("%s", mutant)
                  .isPresent();
            }
          }
        });
  }

  private static void mutateProof(Random random, boolean existential) throws IOException {
    ObjectNode proof =
        new ExactProof(TinyPairs.pair(random))
            .certificate(random, existential, random.nextBoolean());
    for (int i = 0; i < MUTANTS; i++) {
      ObjectNode mutant = TinyPairs.mutant(proof, random);
      Outcome outcome = check(mutant);
      if (outcome == Outcome.ILL_FORMED) {
        Statistics.collect(outcome, "");
        continue;
      }
      boolean claimIsFalse = new BruteForce(mutant).counterexample().isPresent();
      Statistics.collect(outcome, claimIsFalse ? "false claim" : "no short counterexample");
      assertThat(claimIsFalse && outcome == Outcome.ACCEPTED).as("%s", mutant).isFalse();
    }
  }

  private static Outcome check(ObjectNode json) throws IOException {
    try {
      byte[] text = json.toString().getBytes(UTF_8);
      Kernel.check(
          Kernel.read(StrictJson.read(new ByteArrayInputStream(text))),
          false,
          () -> 600_000,
          obligation -> {});
      return Outcome.ACCEPTED;
    } catch (Unreadable e) {
      return Outcome.ILL_FORMED;
    } catch (Violation e) {
      return e.rule().compareTo(Rule.INITIAL) < 0 ? Outcome.ILL_FORMED : Outcome.REFUSED;
    }
  }
}
