package octopus.gen.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import octopus.gen.app.compare.Asked;
import octopus.gen.reference.Trials.Trial;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.Part;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.target.Semantics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A random program against itself without one statement. Wherever the {@link Interpreter} sees them
 * differ, the default claim must fail, or a proof of it would be a false "equivalent".
 */
class ClaimReferenceTest {
  /** Marks the line that only the left side has. */
  private static final String MARK = "/* left */ ";

  static IntStream seeds() {
    return ReferenceTest.seeds().filter(seed -> seed % 3 == 1);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theClaimFailsWhereTheInterpreterSeesADifference(int seed) {
    Dice dice = new Dice(seed);
    Semantics semantics = Semantics.portable(seed % 2 == 0);
    String program = RandomProgram.of(dice, semantics);
    List<Trial> trials = Trials.of(Interpreter.of(program, semantics), dice, 40, 10);
    List<String> lines = new ArrayList<>(program.lines().toList());
    List<Integer> reached =
        trials.stream()
            .flatMap(trial -> trial.machine().visited.stream())
            .map(position -> position.line() - 1)
            .filter(line -> lines.get(line).matches("(hdr|meta|pk\\.extract|Sub|sub|g\\d|f\\().*;"))
            .distinct()
            .sorted()
            .toList();
    for (int line : dice.shuffled(reached).stream().limit(1).toList()) {
      lines.set(line, MARK + lines.get(line));
    }
    Shrinker.check(String.join("\n", lines), trials, left -> judge(left, semantics));
  }

  private static Function<Trial, Optional<String>> judge(String left, Semantics semantics) {
    String right = left.replace(MARK, "// ");
    Pairing pairing =
        Pairing.of(
            Translated.loaded(left, semantics),
            Translated.loaded(right, semantics),
            semantics.uninitialisedZero()
                ? Asked.question("--uninitialised", "zero")
                : Asked.question());
    Problem problem = Translated.problem(pairing, Part.PARSERS);
    Interpreter one = Interpreter.of(left, semantics);
    Interpreter other = Interpreter.of(right, semantics);
    return earlier ->
        Trials.again(one, earlier)
            .flatMap(
                trial ->
                    other
                        .parse(trial.packet(), trial.world())
                        .flatMap(behaviour -> difference(trial.behaviour(), behaviour))
                        .filter(what -> Translated.holds(problem, trial.packet(), trial.world()))
                        .map(
                            what ->
                                "the claim holds, but "
                                    + what
                                    + " differs\n"
                                    + semantics
                                    + "\n"
                                    + trial));
  }

  private static Optional<String> difference(Behaviour left, Behaviour right) {
    if (left.accepted() != right.accepted() || !left.error().equals(right.error())) {
      return Optional.of("the ending");
    } else if (left.cursor() != right.cursor() && !left.error().equals("PacketTooShort")) {
      return Optional.of("the payload's offset");
    }
    return left.outputs().keySet().stream()
        .filter(path -> isVisible(left, path) && isVisible(right, path))
        .filter(path -> !left.outputs().get(path).equals(right.outputs().get(path)))
        .findFirst();
  }

  /** Whether an output is known, and is not a field of a header that may be invalid. */
  private static boolean isVisible(Behaviour behaviour, String path) {
    Map<String, String> outputs = behaviour.outputs();
    return !outputs.get(path).equals(Behaviour.UNKNOWN)
        && (path.endsWith(".$valid")
            || IntStream.range(0, path.length())
                .filter(end -> path.charAt(end) == '.')
                .mapToObj(end -> outputs.getOrDefault(path.substring(0, end) + ".$valid", "1"))
                .allMatch("1"::equals));
  }
}
