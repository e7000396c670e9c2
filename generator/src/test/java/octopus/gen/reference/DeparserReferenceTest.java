package octopus.gen.reference;

import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import octopus.gen.app.compare.Asked;
import octopus.gen.reference.Trials.Trial;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.Part;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.target.Semantics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random deparsers and round trips against the {@link Interpreter}, as in {@link ReferenceTest}.
 */
class DeparserReferenceTest {
  private static final Semantics SEMANTICS = Semantics.PORTABLE;
  private static final int WORLDS = 8;

  static IntStream seeds() {
    return ReferenceTest.seeds().filter(seed -> seed % 3 == 0);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aDeparsersAutomatonAcceptsJustWhatItEmits(int seed) {
    Dice dice = new Dice(seed);
    Shrinker.check(
        RandomPipeline.withAnyDeparser(dice),
        dice.several(WORLDS, WORLDS, () -> new World(dice.seed(), Map.of(), null)),
        text -> {
          Loaded program = Translated.loaded(text, SEMANTICS);
          Pairing pairing = Pairing.of(program, program, Asked.question("--deparsers", "true"));
          Problem problem = Translated.problem(pairing, Part.DEPARSERS);
          Translated translated =
              new Translated(
                  problem.terms(), problem.left(), Translated.of(text, SEMANTICS).codes());
          Interpreter interpreter = Interpreter.of(text, SEMANTICS);
          return world ->
              interpreter
                  .deparse(interpreter.machine("", world))
                  .flatMap(bits -> departure(translated, bits, world));
        });
  }

  private static Optional<String> departure(Translated deparser, String bits, World world) {
    String shown = " the bits " + bits + "\ninputs: " + world;
    if (!deparser.runs(bits + "0110", world).stream()
        .allMatch(run -> run.accepted() && run.consumed() == bits.length())) {
      return Optional.of("the automaton does not accept just" + shown);
    }
    // A step that is prime to the usual widths changes each place of a field in turn.
    for (int i = 0; i < bits.length(); i += 1 + bits.length() / 96 * 6) {
      String other = bits.substring(0, i) + (bits.charAt(i) == '0' ? 1 : 0) + bits.substring(i + 1);
      if (deparser.runs(other, world).stream().anyMatch(Run::accepted)) {
        return Optional.of("the automaton accepts a change in bit " + i + " of" + shown);
      }
    }
    return Optional.empty();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theClaimOfARoundTripFailsWhereOtherBitsComeOut(int seed) {
    Dice dice = new Dice(seed);
    String program = RandomPipeline.nearlyFaithful(dice);
    Shrinker.check(
        program,
        Trials.of(Interpreter.of(program, SEMANTICS), dice, 40, 20),
        text -> {
          Pairing pairing =
              Pairing.roundTrips(Translated.loaded(text, SEMANTICS), Asked.question());
          Problem problem = Translated.problem(pairing, Part.ROUNDTRIP);
          Interpreter interpreter = Interpreter.of(text, SEMANTICS);
          return earlier ->
              Trials.again(interpreter, earlier)
                  .filter(trial -> trial.behaviour().accepted())
                  .flatMap(
                      trial ->
                          interpreter
                              .deparse(trial.machine())
                              .flatMap(bits -> departure(problem, trial, bits)));
        });
  }

  private static Optional<String> departure(Problem problem, Trial trial, String emitted) {
    boolean same = emitted.equals(trial.packet().substring(0, trial.behaviour().cursor()));
    boolean holds = Translated.holds(problem, trial.packet(), trial.world());
    return same || !holds
        ? Optional.empty()
        : Optional.of("the claim holds, but the deparser emits " + emitted + "\n" + trial);
  }
}
