package octopus.gen.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import octopus.gen.reference.Trials.Trial;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.target.Target;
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
    Interpreter interpreter = Interpreter.of(program, semantics);
    List<Trial> trials = Trials.of(interpreter, dice, ATTEMPTS, ORDINARY_TRIALS);
    Shrinker.check(
        program,
        trials,
        text -> {
          Translated translated = Translated.of(text, semantics);
          assertThat(translated.strays()).as(text).isEmpty();
          Interpreter own = Interpreter.of(text, semantics);
          return earlier ->
              Trials.again(own, earlier)
                  .flatMap(
                      trial ->
                          translated
                              .departure(
                                  trial.behaviour(), translated.runs(trial.packet(), trial.world()))
                              .map(what -> what + "\n" + semantics + "\n" + trial));
        });
  }

  @Test
  void theTrialsEndInEveryWay() {
    Set<String> endings = new TreeSet<>();
    for (int seed = 0; seed < 60; seed++) {
      Dice dice = new Dice(seed);
      Semantics semantics = SEMANTICS.get(seed % SEMANTICS.size());
      Interpreter interpreter = Interpreter.of(RandomProgram.of(dice, semantics), semantics);
      for (Trial trial : Trials.of(interpreter, dice, ATTEMPTS, 0)) {
        endings.add(trial.behaviour().accepted() ? "accept" : trial.behaviour().error());
      }
    }
    assertThat(endings).containsAll(Declaration.Errors.CORE).contains("accept");
  }
}
