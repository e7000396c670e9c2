package octopus.gen.present.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import octopus.gen.trusted.translate.claim.Level;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The measurement that the manual quotes. {@code -Doctopus.seed=N} picks other faults, and {@code
 * -Doctopus.programs=FILE} names a list of other programs, one path a line.
 */
class SeededFaultsTest {
  private static final Path EXAMPLES =
      Path.of(System.getProperty("octopus.root", ".."), "examples");
  private static final int FAULTS_OF_EACH = 20;

  private record Pair(String folder, String one, String other, Level level) {}

  private static final List<Pair> PAIRS =
      List.of(
          new Pair("refactoring", "before.p4", "after.p4", Level.ALL),
          new Pair("state-rearrangement", "stepwise.p4", "combined.p4", Level.ACCEPTANCE),
          new Pair("variable-length-options", "generic.p4", "specialised.p4", Level.ACCEPTANCE),
          new Pair("speculative-extraction", "one-by-one.p4", "two-at-once.p4", Level.ACCEPTANCE),
          new Pair("translation-validation", "source.p4", "compiled.p4", Level.HEADERS),
          new Pair("data-centre", "flat.p4", "layered.p4", Level.ALL));

  @TempDir Path scratch;

  @Test
  void theLineOfNineInTenFaultsInStatesIsNamed() throws IOException {
    Blame blame = measure(false, false);
    assertNineInTen(blame, blame.lines);
    assertThat(blame.faults).isGreaterThan(PAIRS.size() * FAULTS_OF_EACH);
    assertThat(blame.named).isLessThanOrEqualTo(2 * blame.faults);
  }

  @Test
  void theLineOfNineInTenFaultsInDeclarationsIsNamed() throws IOException {
    Blame blame = measure(true, false);
    assertNineInTen(blame, blame.lines);
    assertThat(blame.faults).isGreaterThan(FAULTS_OF_EACH);
    assertThat(blame.named).isLessThanOrEqualTo(3 * blame.faults);
  }

  @Test
  void theStateOfNineInTenFaultsIsNamedAgainstARefactoring() throws IOException {
    Blame blame = measure(false, true);
    assertNineInTen(blame, blame.states);
    assertThat(blame.faults).isGreaterThan(PAIRS.size() * FAULTS_OF_EACH);
    assertThat(blame.named).isLessThanOrEqualTo(2 * blame.faults);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @EnabledIfSystemProperty(named = "octopus.programs", matches = ".+")
  void theLineOfNineInTenFaultsInOtherProgramsIsNamed(boolean ofDeclarations) throws IOException {
    Blame blame = new Blame(ofDeclarations);
    for (String program : Files.readAllLines(Path.of(System.getProperty("octopus.programs")))) {
      blame.measure(Path.of(program), Path.of(program), Level.ALL, FAULTS_OF_EACH / 4, scratch);
    }
    System.out.println((ofDeclarations ? "declarations: " : "states: ") + blame);
    assertNineInTen(blame, blame.lines);
  }

  private Blame measure(boolean ofDeclarations, boolean crossed) throws IOException {
    Blame blame = new Blame(ofDeclarations);
    int count = ofDeclarations ? FAULTS_OF_EACH / 2 : FAULTS_OF_EACH;
    for (Pair pair : PAIRS) {
      Path one = EXAMPLES.resolve(pair.folder).resolve(pair.one);
      Path other = one.resolveSibling(pair.other);
      Level level = crossed ? pair.level : Level.ALL;
      blame.measure(crossed ? other : one, one, level, count, scratch);
      blame.measure(crossed ? one : other, other, level, count, scratch);
    }
    String what = ofDeclarations ? "declarations" : "states";
    System.out.println(what + (crossed ? " against a refactoring: " : ": ") + blame);
    return blame;
  }

  private static void assertNineInTen(Blame blame, int hits) {
    assertThat(hits)
        .as("%s%n%s", blame, String.join("\n", blame.misses))
        .isPositive()
        .isGreaterThanOrEqualTo((9 * blame.faults + 9) / 10);
    assertThat(blame.incomplete).isZero();
  }
}
