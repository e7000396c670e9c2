package octopus.gen.trusted.read.preprocess;

import static octopus.gen.trusted.read.source.Refusals.refusalOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.p4.Reader;
import octopus.gen.trusted.read.p4.Reading;
import octopus.gen.trusted.read.source.MemoryTree;
import octopus.gen.trusted.read.syntax.Declaration;
import org.junit.jupiter.api.Test;

class BuildTest {
  private static final String EITHER_CHIP =
      """
      #if __TARGET_TOFINO__ == 2
      #include <t2na.p4>
      #else
      #include <tna.p4>
      #endif
      """;

  private final MemoryTree tree = new MemoryTree();

  private Reading read(String text, Target target, String... defines) {
    return Reader.program(
        tree.with("p", text), Path.of("p"), List.of(Path.of("sdk")), List.of(defines), target);
  }

  private static List<String> names(Reading reading) {
    return reading.program().declarations().stream().map(Declaration::name).toList();
  }

  @Test
  void aTargetSetsTheMacrosOfItsCompiler() {
    String text =
        """
        #ifdef __TARGET_BMV2__
        const int software = 1;
        #elif __TARGET_TOFINO__ == 1 && __p4c_major__ >= 9
        const int first = 1;
        #elif __TARGET_TOFINO__ == 2 && __TOFINO2_VARIANT__ == 1
        const int second = 1;
        #endif
        """;
    assertThat(names(read(text, null))).isEmpty();
    assertThat(names(read(text, Target.BMV2))).containsExactly("software");
    assertThat(names(read(text, Target.TOFINO))).containsExactly("first");
    assertThat(names(read(text, Target.TOFINO2))).containsExactly("second");
    assertThat(names(read(text, Target.TOFINO2, "__TOFINO2_VARIANT__=2"))).isEmpty();
  }

  @Test
  void anArchitectureImpliesItsTargetAndMayRunOnALaterChip() {
    assertThat(read("#include <v1model.p4>", null).implied()).isNull();
    assertThat(read(EITHER_CHIP, null).implied()).isEqualTo(Target.TOFINO);
    assertThat(read("#include <t2na.p4>", null).implied()).isEqualTo(Target.TOFINO2);
    assertThat(read(EITHER_CHIP, null, "__TARGET_TOFINO__=2").implied()).isEqualTo(Target.TOFINO2);
    assertThat(read("#include <tna.p4>", Target.TOFINO2).implied()).isEqualTo(Target.TOFINO2);
  }

  @Test
  void theVendorsLayersMayBeIncludedOneByOne() {
    String layers = "#include <tofino2_specs.p4>\n#include <tofino2_base.p4>\n";
    assertThat(names(read(layers, null))).contains("PortId_t", "Checksum").doesNotContain("Switch");
    assertThat(names(read(layers + "#include <tofino2_arch.p4>", null)))
        .isEqualTo(names(read("#include <t2na.p4>", null)));
    assertThat(read("#include <tofino.p4>\n#include <tofino1arch.p4>", null).implied())
        .isEqualTo(Target.TOFINO);
  }

  @Test
  void anImpliedTargetHoldsFromTheFirstLine() {
    String text = "#if __TARGET_TOFINO__ == 1\nconst int early = 1;\n#endif\n#include <tna.p4>";
    assertThat(names(read(text, null))).startsWith("early");
  }

  @Test
  void theVendorsOwnFileWinsAndGetsItsMacro() {
    tree.with("sdk/tna.p4", "#if __TARGET_TOFINO__ != 1\n#error no\n#endif\nconst int own = 1;");
    assertThat(names(read(EITHER_CHIP, null))).containsExactly("own");
    assertThat(names(read(EITHER_CHIP, null, "__TARGET_TOFINO__"))).containsExactly("own");
  }

  @Test
  void aTargetThatDoesNotFitIsRefused() {
    assertThat(refusalOf(() -> read("#include <t2na.p4>", Target.TOFINO)))
        .contains("is an architecture of tofino2, not of tofino", "give --target tofino2");
    assertThat(refusalOf(() -> read(EITHER_CHIP, Target.BMV2))).contains("not of bmv2");
    assertThat(refusalOf(() -> read(EITHER_CHIP, Target.TOFINO, "__TARGET_TOFINO__=2")))
        .contains("contradicts the target tofino");
  }

  @Test
  void aProgramThatStopsForWantOfATargetIsToldTheFlag() {
    assertThat(refusalOf(() -> read("#ifndef __TARGET_TOFINO__\n#error which?\n#endif", null)))
        .endsWith("give --target tofino or --target tofino2");
    assertThat(refusalOf(() -> read("#if !__TARGET_BMV2__\n#include <asic.p4>\n#endif", null)))
        .contains("cannot find")
        .endsWith("give --target bmv2");
    String neither = "#if __TARGET_TOFINO__\n#include <tna.p4>\n#endif\nSwitch(pipe) main;";
    assertThat(refusalOf(() -> read(neither, null)))
        .contains("'Switch' is not declared", "give --target tofino or");
    String second = EITHER_CHIP + "#if __TARGET_TOFINO__ < 2\n#error too old\n#endif";
    assertThat(refusalOf(() -> read(second, null))).endsWith("give --target tofino2");
    assertThat(refusalOf(() -> read(second, Target.TOFINO))).doesNotContain("--target");
    assertThat(refusalOf(() -> read("#include <tna.p4>\n#error mine", null))).endsWith("mine");
  }
}
