package octopus.gen.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import octopus.gen.reference.Trials.Trial;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.p4.Programs;
import octopus.gen.trusted.read.syntax.Declaration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The translation of random programs against the {@link Interpreter}. Each seed is a test of its
 * own; {@code -Doctopus.tries} runs more of them, and {@code -Doctopus.seed} is the first.
 */
class ReferenceTest {
  private static final int FIRST = Integer.getInteger("octopus.seed", 0);
  private static final int TRIES = Integer.getInteger("octopus.tries", 100);
  private static final int ATTEMPTS = 40;
  private static final int ORDINARY_TRIALS = 6;

  private static final List<Semantics> SEMANTICS =
      List.of(
          Semantics.PORTABLE,
          Semantics.portable(true),
          new Semantics(null, false, false, true),
          Semantics.PORTABLE.builtFor(Target.BMV2));

  static IntStream seeds() {
    return IntStream.range(FIRST, FIRST + TRIES);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theAutomatonDoesWhatTheInterpreterDoes(int seed) {
    Dice dice = new Dice(seed);
    Semantics semantics = SEMANTICS.get(seed % SEMANTICS.size());
    String program = RandomProgram.of(dice, semantics);
    Translated translated = translated(program, semantics);
    assertThat(translated.strays()).as(program).isEmpty();
    for (Trial trial :
        Trials.of(interpreter(program, semantics), dice, ATTEMPTS, ORDINARY_TRIALS)) {
      if (departure(translated, trial).isPresent()) {
        fail(report(program, semantics, trial));
      }
    }
  }

  @Test
  void theTrialsEndInEveryWay() {
    Set<String> endings = new TreeSet<>();
    for (int seed = 0; seed < 60; seed++) {
      Dice dice = new Dice(seed);
      Semantics semantics = SEMANTICS.get(seed % SEMANTICS.size());
      Interpreter interpreter = interpreter(RandomProgram.of(dice, semantics), semantics);
      for (Trial trial : Trials.of(interpreter, dice, ATTEMPTS, 0)) {
        endings.add(trial.behaviour().accepted() ? "accept" : trial.behaviour().error());
      }
    }
    assertThat(endings).containsAll(Declaration.Errors.CORE).contains("accept");
  }

  private static Interpreter interpreter(String program, Semantics semantics) {
    return new Interpreter(Programs.read(program.getBytes(UTF_8)).program(), semantics);
  }

  private static Optional<String> departure(Translated translated, Trial trial) {
    return translated.departure(
        trial.behaviour(), translated.runs(trial.packet(), trial.world(), new Dice(0)));
  }

  /** A random program is well typed and supported, so a refusal or a crash is a fault too. */
  private static Translated translated(String program, Semantics semantics) {
    try {
      return Translated.of(program, semantics);
    } catch (RuntimeException | StackOverflowError fault) {
      String small =
          Shrinker.shrunk(
              program,
              text -> {
                try {
                  Translated.of(text, semantics);
                  return false;
                } catch (RuntimeException | StackOverflowError again) {
                  return cause(again).equals(cause(fault));
                }
              });
      throw new AssertionError(cause(fault) + "\n" + semantics + "\n" + small, fault);
    }
  }

  private static String cause(Throwable fault) {
    return fault.toString().replaceAll("p.p4[:\\d]*", "");
  }

  private static String report(String program, Semantics semantics, Trial found) {
    String small = Shrinker.shrunk(program, text -> again(text, semantics, found).isPresent());
    return again(small, semantics, found).orElseThrow() + "\n" + semantics + "\n" + small;
  }

  /** The departure of another program on the same packet and inputs. */
  private static Optional<String> again(String program, Semantics semantics, Trial found) {
    try {
      Translated translated = Translated.of(program, semantics);
      World world = found.world().again();
      return Trials.run(interpreter(program, semantics), found.packet(), world)
          .flatMap(trial -> departure(translated, trial).map(what -> what + "\n" + trial));
    } catch (RuntimeException illFormed) {
      return Optional.empty();
    }
  }
}
