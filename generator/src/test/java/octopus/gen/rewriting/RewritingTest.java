package octopus.gen.rewriting;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import octopus.gen.app.compare.Asked;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Result;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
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
      Map<String, BigInteger> inputs = inputsOf(result.get().problem(), counterexample);
      Runs.Sides sides = new Runs.Sides(left, right);
      assertThat(LongStream.range(0, EXTERN_CHOICES))
          .as("differ on " + packet + " " + description)
          .allMatch(externs -> sides.run(packet, 0, inputs, externs).mayDiffer(level));
    } else {
      assertThat(trials(left, right, random).filter(runs -> runs.mustDiffer(level)).limit(1))
          .as(description)
          .isEmpty();
    }
  }

  /** Every short packet, up to the bits that neither side reads, in worlds of either kind. */
  private static Stream<Runs> trials(Model left, Model right, Random random) {
    return trials(new Runs.Sides(left, right), "", random);
  }

  private static Stream<Runs> trials(Runs.Sides sides, String packet, Random random) {
    // A short packet stands for all that begin with it, so it is tried in more worlds.
    int worlds = 2 + 2 * Math.max(0, LONGEST_PACKET / 2 - packet.length());
    List<Runs> here = new ArrayList<>();
    for (int i = 0; i < worlds; i++) {
      Map<String, BigInteger> kind = Map.of(Runs.CLEARS, BigInteger.valueOf(i % 2));
      here.add(sides.run(packet, random.nextLong(), kind, random.nextLong()));
    }
    return packet.length() == LONGEST_PACKET || here.stream().noneMatch(Runs::wantMore)
        ? here.stream()
        : Stream.concat(
            here.stream(), Stream.of("0", "1").flatMap(bit -> trials(sides, packet + bit, random)));
  }

  private static Map<String, BigInteger> inputsOf(
      Problem problem, Evidence.Counterexample counterexample) {
    Map<String, BigInteger> inputs = new HashMap<>();
    for (Side side : Side.values()) {
      for (Legend.Input input : problem.side(side).legend().inputs()) {
        inputs.put(
            input.path(), counterexample.initial().getOrDefault(input.variable(), BigInteger.ZERO));
      }
    }
    return inputs;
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
      return Optional.of(Asked.decide(request).only());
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

  private static String bits(Packet packet) {
    StringBuilder bits = new StringBuilder();
    for (int i = 0; i < packet.length(); i++) {
      bits.append(packet.bits(i, 1));
    }
    return bits.toString();
  }
}
