package octopus.gen.present.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import octopus.gen.trusted.read.p4.Reader;
import octopus.gen.trusted.read.p4.Reading;
import octopus.gen.trusted.read.source.MemoryTree;
import octopus.gen.trusted.read.source.Warning;
import org.junit.jupiter.api.Test;

class UnusedDefinesTest {
  private static final String TESTS = "#if defined(LAG) || defined(WITH_INT)\n#endif\n";

  private static Reading read(String text, String define) {
    return Reader.program(
        new MemoryTree().with("p", text), Path.of("p"), List.of(), List.of(define));
  }

  private static List<String> warnings(String define, String... programs) {
    List<Reading> readings = Stream.of(programs).map(text -> read(text, define)).toList();
    return UnusedDefines.of(readings).stream().map(Warning::toString).toList();
  }

  @Test
  void aMisspeltMacroIsNamedOnceWithThoseThatTheProgramTests() {
    assertThat(warnings("WITH_INTT", TESTS, TESTS))
        .containsExactly(
            "-DWITH_INTT: the program never looks at WITH_INTT; it tests WITH_INT and LAG");
  }

  @Test
  void itIsEnoughThatOneSideTestsOrExpandsIt() {
    assertThat(warnings("WITH_INT", "", TESTS)).isEmpty();
    assertThat(warnings("W=8", "typedef bit<W> t;")).isEmpty();
    assertThat(warnings("V1MODEL_VERSION=20200408", "#include <v1model.p4>")).isEmpty();
  }

  @Test
  void aLineThatChangesItIsNamed() {
    assertThat(warnings("W=8", "\n#define W 4\ntypedef bit<W> t;"))
        .containsExactly("p:2:2: this line overrides -DW");
    assertThat(warnings("LAG", "#undef LAG\n" + TESTS))
        .containsExactly("p:1:8: this line overrides -DLAG");
  }

  @Test
  void aDefaultOrTheSameValueOverridesNothing() {
    assertThat(warnings("W=8", "#ifndef W\n#define W 4\n#endif")).isEmpty();
    assertThat(warnings("W=8", "#define W 8\ntypedef bit<W> t;")).isEmpty();
  }
}
