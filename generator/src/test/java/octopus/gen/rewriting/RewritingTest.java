package octopus.gen.rewriting;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Question;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Subject;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random P4 parsers against rewritten ones, through the whole pipeline. Each seed is a test of its
 * own; {@code -Doctopus.tries} runs more of them.
 */
class RewritingTest {
  private static final int TRIES = Integer.getInteger("octopus.tries", 60);
  private static final int LONGEST_PACKET = 12;
  private static final List<Rewrite> REWRITES = List.of(Rewrite.values());
  private static final List<String> LEVELS = List.of("acceptance", "headers", "outputs", "all");

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, TRIES);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRefactoringIsProvedEquivalent(int seed) throws IOException {
    Random random = random(seed);
    Model left = new RandomModels(random).model();
    Model right = refactored(left, random);
    String level = LEVELS.get(seed % LEVELS.size());
    assertThat(shortPackets().filter(packet -> Execution.differ(left, right, packet, "all")))
        .as("the rewrites keep behaviour")
        .isEmpty();
    assertThat(decide(left, right, level))
        .as(describe(left, right, level))
        .isInstanceOf(Evidence.Proof.class);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aMistakeIsShownByARealPacketUnlessItIsHarmless(int seed) throws IOException {
    Random random = random(-1 - seed);
    RandomModels models = new RandomModels(random);
    Model left = models.model();
    Model right = refactored(models.withMistake(left), random);
    String level = LEVELS.get(seed % LEVELS.size());
    if (decide(left, right, level) instanceof Evidence.Counterexample counterexample) {
      String packet = bits(counterexample.packet());
      assertThat(Execution.differ(left, right, packet, level))
          .as("differ on " + packet + " " + describe(left, right, level))
          .isTrue();
    } else {
      assertThat(
              shortPackets()
                  .filter(packet -> Execution.differ(left, right, packet, level))
                  .limit(1))
          .as(describe(left, right, level))
          .isEmpty();
    }
  }

  /** The first numbers from neighbouring seeds are alike, so the seed is scrambled. */
  private static Random random(int seed) {
    return new Random(new Random(seed).nextLong());
  }

  private static Model refactored(Model original, Random random) {
    Model model = original;
    for (int steps = 3 + random.nextInt(6); steps > 0; steps--) {
      model = REWRITES.get(random.nextInt(REWRITES.size())).apply(model, random);
    }
    return model;
  }

  private Evidence decide(Model left, Model right, String level) throws IOException {
    Files.writeString(folder.resolve("left.p4"), Source.of(left));
    Files.writeString(folder.resolve("right.p4"), Source.of(right));
    Question question =
        new Question(level, List.of(), List.of(), List.of(), List.of(), List.of(), false);
    Request request =
        new Request(
            folder, Subject.of("left.p4"), Subject.of("right.p4"), question, Duration.ofMinutes(2));
    try {
      return Comparison.decide(request, new Progress()).evidence();
    } catch (Refusal | Stopped e) {
      throw new AssertionError("no verdict " + describe(left, right, level), e);
    }
  }

  private static String describe(Model left, Model right, String level) {
    return "under --compare " + level + "\n" + Source.of(left) + "\nagainst\n" + Source.of(right);
  }

  /** Every string of bits up to the longest length. */
  private static Stream<String> shortPackets() {
    return IntStream.range(1, 2 << LONGEST_PACKET)
        .mapToObj(number -> Integer.toBinaryString(number).substring(1));
  }

  private static String bits(Packet packet) {
    StringBuilder bits = new StringBuilder();
    for (int i = 0; i < packet.length(); i++) {
      bits.append(packet.bits(i, 1));
    }
    return bits.toString();
  }
}
