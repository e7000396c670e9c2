package octopus.gen.trusted.read.preprocess;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import octopus.gen.trusted.read.p4.Reader;
import octopus.gen.trusted.read.p4.Reading;
import octopus.gen.trusted.read.source.MemoryTree;
import org.junit.jupiter.api.Test;

class CoverageTest {
  private final MemoryTree tree = new MemoryTree();

  private Reading read(String text, String... defines) {
    return Reader.program(tree.with("m", text), Path.of("m"), List.of(), List.of(defines));
  }

  private static List<String> skipped(Reading reading) {
    return reading.skipped().stream()
        .map(
            it ->
                "%s %d-%d%s"
                    .formatted(
                        it.file().name(), it.first(), it.last(), it.inControl() ? " control" : ""))
        .toList();
  }

  @Test
  void theCodeOfABranchThatIsNotTakenIsSkippedButNotItsComments() {
    String text =
        """
        #line 70
        #ifdef WIDE
        header h { bit<16> f; }
        // A comment.
        #define TWO \\
            2
        #else
        header h { bit<8> f; }
        #endif
        """;
    assertThat(skipped(read(text))).containsExactly("m 3-3", "m 5-6");
    assertThat(skipped(read(text, "WIDE"))).containsExactly("m 8-8");
  }

  @Test
  void linesOfAControlAreToldFromThoseThatMayChangeAParser() {
    String text =
        """
        #ifdef A
        control C(in bit a) {
        #else
        control C() {
        #endif
        #ifdef A
            action a() { }
        #define WIDTH 8
            apply { } } const int b = 1;
        control D() {
        #endif
            apply { }
        }
        #ifdef A
        const int c = 1;
        #endif
        """;
    assertThat(skipped(read(text)))
        .containsExactlyInAnyOrder(
            "m 2-2 control", "m 7-7 control", "m 8-9", "m 10-10 control", "m 15-15");
  }

  @Test
  void anActionAndAMacroThatMakesOneCountAsAControlButADeparserDoesNot() {
    String text =
        """
        action a() {
        #ifdef A
            f();
        #endif
        }
        #ifdef A
        #define MAKE(n) action n() { }
        #endif
        control D(packet_out p) { apply {
        #ifdef A
            p.emit(h);
        #endif
        } }
        """;
    assertThat(skipped(read(text)))
        .containsExactlyInAnyOrder("m 3-3 control", "m 7-7 control", "m 11-11");
  }

  @Test
  void aGuardSkipsNothingOfAFileThatIsIncludedTwice() {
    tree.with("g", "#ifndef G\n#define G\nconst int a = 1;\n#endif");
    assertThat(skipped(read("#include \"g\"\n#include \"g\""))).isEmpty();
  }

  @Test
  void aFileThatOnlyASkippedLineIncludesIsSkippedWholeAndIsNoSource() {
    tree.with("t", "header t {\n}");
    Reading reading = read("#if 0\n#include \"t\"\n#include \"absent\"\n#endif");
    assertThat(skipped(reading)).containsExactlyInAnyOrder("m 2-3", "t 1-2");
    assertThat(reading.files()).hasSize(1);
  }
}
