package octopus.gen.trusted.read.preprocess;

import static octopus.gen.trusted.read.source.Refusals.refusalOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import octopus.gen.trusted.read.p4.Programs;
import octopus.gen.trusted.read.source.MemoryTree;
import octopus.gen.trusted.read.source.SourceFile;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class IncludeTest {
  private final MemoryTree tree = new MemoryTree();

  private Preprocessed run(String main, String... folders) {
    return Preprocessed.of(tree.with("src/main.p4", main), List.of(folders));
  }

  @Test
  void quotesLookBesideTheIncluderFirstAndAnglesOnlyInTheFolders() {
    tree.with("src/h.p4", "beside").with("one/h.p4", "one").with("two/h.p4", "two");
    assertThat(run("#include \"h.p4\"\n#include <h.p4>", "none", "one", "two").text())
        .isEqualTo("beside one");
  }

  @Test
  void filesAreListedOnceInTheOrderReadWithTheFolderThatLedToThem() {
    tree.with("lib/a/x.p4", "#include \"../y.p4\"").with("lib/y.p4", "y").with("src/z.p4", "");
    Preprocessed result = run("#include <a/x.p4>\n#include \"z.p4\"\n#include <y.p4>", "lib");
    Path lib = tree.locate(Path.of("lib"));
    assertThat(result.text()).isEqualTo("y y");
    assertThat(result.files())
        .extracting(file -> Path.of(file.name()))
        .isEqualTo(
            List.of("main.p4", "lib/a/x.p4", "lib/y.p4", "src/z.p4").stream()
                .map(Path::of)
                .toList());
    assertThat(result.files())
        .extracting(SourceFile::includeFolder)
        .containsExactly(null, lib, lib, null);
  }

  @Test
  void aRealFileWinsOverABuiltInOneEvenInsideAnother() {
    tree.with("real/core.p4", "real");
    Preprocessed result = run("#include <ebpf_model.p4>", "real");
    assertThat(result.text()).startsWith("real extern CounterArray");
    assertThat(result.files()).extracting(SourceFile::builtIn).containsExactly(false, true, false);
  }

  @Test
  void aNameMayComeFromAMacroOrHoldBackslashes() {
    tree.with("src/d/h.p4", "#pragma once\nh").with("lib/d/k.p4", "k");
    String main = "#define K <d/k.p4>\n#include K\n#include \"d\\h.p4\"\n#include \"d/h.p4\"";
    assertThat(run(main, "lib").text()).isEqualTo("k h");
  }

  @Test
  void aMissingFileIsRefusedWithWhereItWasSought() {
    assertThat(refusalOf(() -> run("\n#include \"own.p4\"", "lib")))
        .isEqualTo(
            """
            main.p4:2:2: cannot find the include file 'own.p4'
            looked beside main.p4, in lib, among the built-in files
            give the folder that holds it with -I\
            """);
    tree.with("src/h.p4", "");
    assertThat(refusalOf(() -> run("#include <h.p4>"))).contains("write its name in quotes");
    assertThat(refusalOf(() -> run("#include <parts/nic.p4>"))).contains("cannot find");
    assertThat(refusalOf(() -> run("#include h.p4"))).contains("#include needs");
  }

  @Test
  void aMissingFileThatLiesNearbyIsFoundForTheMessage() {
    tree.with("include/shared/h.p4", "");
    assertThat(refusalOf(() -> run("#include \"shared/h.p4\"")))
        .endsWith("it is in include: give that folder with -I");
  }

  @Test
  void aConditionalMustEndInItsOwnFile() {
    tree.with("src/h.p4", "#if 1");
    assertThat(refusalOf(() -> run("#include \"h.p4\"\n#endif"))).contains("h.p4:1:2: this #if");
  }

  @Test
  void aFileThatIncludesItselfIsStopped() {
    assertThat(refusalOf(() -> run("#include \"main.p4\""))).contains("nest more than 200 deep");
  }

  @Test
  void includesThatDoubleAtEachStepAreStopped() {
    for (int i = 0; i < 40; i++) {
      tree.with("src/" + i, ("#include \"" + (i + 1) + "\"\n").repeat(2));
    }
    tree.with("src/40", "");
    assertThat(refusalOf(() -> run("#include \"0\""))).contains("more than 20000 times");
  }

  @Test
  void sourceIsLimitedInSizeByFileAndInAll() {
    tree.with("src/large", " ".repeat(Limits.FILE_BYTES));
    assertThat(refusalOf(() -> run("#include \"large\"\n".repeat(4)))).contains("over 64 MiB");
    assertThat(refusalOf(() -> run(" ".repeat(Limits.FILE_BYTES + 1)))).contains("than 16 MiB");
  }

  @ParameterizedTest
  @FieldSource("octopus.gen.trusted.read.preprocess.BuiltIns#NAMES")
  void aBuiltInFileParsesHasAGuardAndLeavesNoMacroOfItsOwn(String name) {
    String include = "#include <" + name + ">\n";
    assertThat(Programs.outlines(include + include))
        .isEqualTo(Programs.outlines(include))
        .anyMatch(declaration -> declaration.startsWith("Extern(packet_in"))
        .noneMatch(declaration -> declaration.contains("OCTOPUS"));
    assertThat(Programs.outlines(include + "const int OCTOPUS_TYPE = OCTOPUS_NUMBER(x);"))
        .anyMatch(declaration -> declaration.contains("OCTOPUS_NUMBER"));
  }

  @ParameterizedTest
  @CsvSource({
    "bmv2/pna.p4, PNA_PLACEHOLDER_CORE_TYPES, true",
    "tc/pna.p4, PNA_PLACEHOLDER_CORE_TYPES, true",
    "dpdk/pna.p4, PNA_PLACEHOLDER_CORE_TYPES, false",
    "tna.p4, _TOFINO1_P4_SPECS_, true",
    "tna.p4, _TOFINO1_P4_BASE_, true",
    "tna.p4, _TOFINO2_P4_ARCH_, false",
    "t2na.p4, _TOFINO2_P4_ARCH_, true",
    "t2na.p4, _TOFINO1_P4_BASE_, false",
    "tofino/stateful_alu.p4, __REG_INDEX_ARG, true"
  })
  void aBuiltInFileDefinesWhatTheRealOneDoes(String file, String macro, boolean defined) {
    String text = "#include <%s>\n#ifdef %s\nconst int seen = 1;\n#endif".formatted(file, macro);
    assertThat(Programs.last(text).name().equals("seen")).isEqualTo(defined);
  }

  @ParameterizedTest
  @CsvSource({
    "v1model.p4, bit<2>, V1MODEL_METER_COLOR_RED",
    "psa.p4, PSA_IdleTimeout_t, PSA_IdleTimeout_t.NOTIFY_CONTROL",
    "pna.p4, PNA_PacketPath_t, PNA_PacketPath_t.FROM_HOST",
    "tc/pna.p4, AddEntryErrorStatus_t, ADD_ENTRY_NOT_DONE",
    "tna.p4, MeterColor_t, MeterColor_t.RED",
    "t2na.p4, bit<16>, PARSER_ERROR_CSUM_MBE"
  })
  void aParserCanNameWhatItsArchitectureDeclaresForControls(
      String file, String type, String value) {
    String statements = "%s v = %s; meta.f = v == %s;".formatted(type, value, value);
    Snippet snippet = Snippet.statements("#include <" + file + ">", statements);
    assertThat(snippet.run("").value("meta.f")).isEqualTo("0x1");
  }

  @Test
  void theVersionOfV1modelDecidesWhatItDeclares() {
    assertThat(Programs.declarations("#include <v1model.p4>"))
        .extracting(Declaration::name)
        .doesNotContain("PortId_t");
    assertThat(Programs.outlines("#define V1MODEL_VERSION 20200408\n#include <v1model.p4>"))
        .contains("Typedef(bit<9> PortId_t)", "Constant(bit<32> __v1model_version 20200408)")
        .anyMatch(declaration -> declaration.startsWith("Extern(register [T, I]"));
  }
}
