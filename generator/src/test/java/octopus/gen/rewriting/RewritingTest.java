package octopus.gen.rewriting;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import octopus.gen.app.compare.Asked;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Result;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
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
  private static final int EXTERN_CHOICES = 32;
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
    assertThat(trials(left, right, random).filter(runs -> runs.mayDiffer("all")).limit(1))
        .as("the rewrites keep behaviour")
        .isEmpty();
    assertThat(decide(left, right, level).map(Result::evidence))
        .as(describe(left, right, level))
        .containsInstanceOf(Evidence.Proof.class);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aMistakeIsShownByARealPacketUnlessItIsHarmless(int seed) throws IOException {
    Random random = random(-1 - seed);
    RandomModels models = new RandomModels(random);
    Model left = models.model();
    Model right = refactored(models.withMistake(left), random);
    String level = LEVELS.get(seed % LEVELS.size());
    Optional<Result> result = decide(left, right, level);
    String description = describe(left, right, level);
    if (result.isEmpty()) {
      assertThat(Source.of(left) + Source.of(right)).as(description).contains(") draw(");
      assertThat(
              trials(left, right, random)
                  .filter(runs -> runs.mustDiffer(level) && !runs.usesAnExternsResult())
                  .limit(1))
          .as("undecided, with a difference that needs no extern " + description)
          .isEmpty();
    } else if (result.get().evidence() instanceof Evidence.Counterexample counterexample) {
      String packet = bits(counterexample.packet());
      World world = worldOf(result.get().problem(), counterexample);
      assertThat(LongStream.range(0, EXTERN_CHOICES).mapToObj(world::withExterns))
          .as("differ on " + packet + " " + description)
          .allMatch(each -> Execution.Pair.of(left, right, packet, each).mayDiffer(level));
    } else {
      assertThat(trials(left, right, random).filter(runs -> runs.mustDiffer(level)).limit(1))
          .as(description)
          .isEmpty();
    }
  }

  /** Every short packet, each in a random world of either kind of target. */
  private static Stream<Execution.Pair> trials(Model left, Model right, Random random) {
    return shortPackets()
        .flatMap(
            packet ->
                Stream.of(false, true)
                    .map(
                        clears ->
                            Execution.Pair.of(left, right, packet, World.random(random, clears))));
  }

  private static World worldOf(Problem problem, Evidence.Counterexample counterexample) {
    Map<String, Integer> inputs = new HashMap<>();
    for (Side side : Side.values()) {
      for (Legend.Input input : problem.side(side).legend().inputs()) {
        BigInteger value = counterexample.initial().getOrDefault(input.variable(), BigInteger.ZERO);
        inputs.put(input.path(), value.intValue());
      }
    }
    List<Integer> entries =
        IntStream.range(0, Model.VALUE_SETS)
            .mapToObj(set -> "set" + set + "[0]")
            .map(
                entry ->
                    inputs.getOrDefault(entry + ".$used", 0) == 0
                        ? World.UNUSED
                        : inputs.get(entry))
            .toList();
    return new World(inputs.getOrDefault("setValid.clears", 0) == 1, entries, 0);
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

  /** Nothing if the answer depends on an extern with no model. */
  private Optional<Result> decide(Model left, Model right, String level) throws IOException {
    Files.writeString(folder.resolve("left.p4"), Source.of(left));
    Files.writeString(folder.resolve("right.p4"), Source.of(right));
    List<Claim.Option> question = Asked.options("--compare", level);
    Request request =
        new Request(
            folder,
            Subject.of("left.p4"),
            Subject.of("right.p4"),
            question,
            Duration.ofSeconds(Integer.getInteger("octopus.seconds", 120)));
    try {
      return Optional.of(Comparison.decide(request, new Progress()).only());
    } catch (Refusal | Stopped e) {
      if (e instanceof Stopped && e.getMessage().contains("has no model")) {
        return Optional.empty();
      }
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
