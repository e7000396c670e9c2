package octopus.gen.present.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import octopus.gen.trusted.translate.claim.Level;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The measurement that the manual quotes. {@code -Doctopus.seed=N} picks other faults. */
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

  @Test
  void nineInTenFaultsAreNamedAgainstTheParserAsItWas(@TempDir Path scratch) throws IOException {
    assertNineInTen(measure(false, scratch));
  }

  @Test
  void nineInTenFaultsAreNamedAgainstARefactoring(@TempDir Path scratch) throws IOException {
    assertNineInTen(measure(true, scratch));
  }

  private static Blame measure(boolean crossed, Path scratch) throws IOException {
    Blame blame = new Blame();
    for (Pair pair : PAIRS) {
      Path one = EXAMPLES.resolve(pair.folder).resolve(pair.one);
      Path other = one.resolveSibling(pair.other);
      Level level = crossed ? pair.level : Level.ALL;
      blame.measure(crossed ? other : one, one, level, FAULTS_OF_EACH, scratch);
      blame.measure(crossed ? one : other, other, level, FAULTS_OF_EACH, scratch);
    }
    System.out.println((crossed ? "against a refactoring: " : "against itself: ") + blame);
    return blame;
  }

  private static void assertNineInTen(Blame blame) {
    assertThat(blame.faults).isGreaterThan(PAIRS.size() * FAULTS_OF_EACH);
    assertThat(blame.states)
        .as("%s%n%s", blame, String.join("\n", blame.misses))
        .isGreaterThanOrEqualTo((9 * blame.faults + 9) / 10);
    assertThat(blame.named).isLessThanOrEqualTo(2 * blame.faults);
    assertThat(blame.misses).noneMatch(it -> it.contains("The explanation is not complete"));
  }
}
