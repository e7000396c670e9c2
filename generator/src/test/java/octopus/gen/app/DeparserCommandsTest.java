package octopus.gen.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeparserCommandsTest {
  private static final String PROGRAM =
      """
      #include <v1model.p4>
      header B { bit<8> z; }
      struct H { B a; B b; B c; }
      struct M {}
      parser P(packet_in p, out H h, inout M m, inout standard_metadata_t s) {
        state start { p.extract(h.a); transition select(h.a.z) { 1: second; default: accept; } }
        state second { p.extract(h.b); transition accept; }
      }
      control S(inout H h, inout M m) { apply {} }
      control C(inout H h, inout M m, inout standard_metadata_t s) { apply {} }
      control D(packet_out p, in H h) { apply { p.emit(h.a); p.emit(h.b); p.emit(h.c); } }
      V1Switch(P(), S(), C(), C(), S(), D()) main;
      """;
  private static final String LOST = PROGRAM.replace("p.emit(h.b);", "");
  private static final String WITH_TABLE =
      PROGRAM.replace("in H h) { apply {", "in H h) { table t {} apply {");

  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private Invocation diff(String left, String right, String... more) throws IOException {
    List<String> words =
        new ArrayList<>(List.of("diff", file("left.p4", left), file("right.p4", right), "--json"));
    words.addAll(List.of(more));
    return Invocation.of(words.toArray(new String[0]));
  }

  @Test
  void aLostEmitIsADifferenceOnlyIfDeparsersAreCompared() throws IOException {
    String left = file("left.p4", PROGRAM);
    String right = file("right.p4", LOST);

    Invocation parsers = Invocation.of(left, right);
    Invocation both =
        Invocation.of(
            left, right, "--deparsers", "--report", folder.resolve("page.html").toString());

    assertThat(parsers.status()).isZero();
    assertThat(parsers.out()).contains("controls and deparsers");
    assertThat(both.status()).isEqualTo(1);
    assertThat(both.out())
        .contains("the deparsers of P: different", "--allow 'deparser dropped h.b'");
    assertThat(folder.resolve("page.html")).content().contains("h.b is emitted on the left");
    assertThat(Invocation.of(left, right, "--deparsers", "--allow", "deparser dropped h.b").out())
        .startsWith("conditional");
    assertThat(Invocation.of("history", left, right, "--deparsers").status()).isEqualTo(1);
  }

  @Test
  void aDeparserIsFoundHoweverItAndItsPacketAreNamed() throws IOException {
    Function<String, String> renamed =
        text -> text.replace("control D(packet_out", "typedef packet_out Out; control D(Out");

    assertThat(diff(renamed.apply(PROGRAM), renamed.apply(LOST)).status()).isEqualTo(1);
    assertThat(
            diff(PROGRAM.replace(" D(", " Deparser("), LOST.replace(" D(", " Deparser(")).status())
        .isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if (h.a.z != 7) { p.emit(h.b); }",
        "if (!h.c.isValid() && h.b.z < 9) { p.emit(h.b); }",
        "B copy = h.b; if (h.a.z[0:0] == 1) { copy.z = 0; } p.emit(copy);"
      })
  void anApprovedConditionDoesNotExcuseLosingItsOtherBranch(String edit) throws IOException {
    String rules = folder.resolve("rules").toString();
    String edited = PROGRAM.replace("p.emit(h.b);", edit);
    String worse = edited.replaceFirst("if \\(.*?\\) \\{", "if (" + edit.contains("copy") + ") {");

    assertThat(diff(PROGRAM, edited, "--save", rules).status()).isEqualTo(1);
    assertThat(diff(PROGRAM, edited, "--allow", "@" + rules).status()).isZero();
    assertThat(diff(PROGRAM, worse, "--allow", "@" + rules).json().get("changes"))
        .anyMatch(
            it -> it.get("kind").asText().equals("deparser") && !it.get("allowed").asBoolean());
  }

  @Test
  void aHeaderThatTheParserSometimesStripsMustStillHaveItsEmit() throws IOException {
    String rules = folder.resolve("rules").toString();
    String strips =
        PROGRAM.replace("p.extract(h.b);", "p.extract(h.b); if (h.b.z == 0) { h.b.setInvalid(); }");
    String lost = file("lost.p4", strips.replace("p.emit(h.b);", ""));

    assertThat(Invocation.of("roundtrip", file("strips.p4", strips), "--save", rules).out())
        .contains("roundtrip dropped h.b when !h.b.isValid()");
    assertThat(
            Invocation.of("roundtrip", file("strips.p4", strips), "--allow", "@" + rules).status())
        .isZero();
    assertThat(Invocation.of("roundtrip", lost, "--allow", "@" + rules).status()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"m.strip, 2", "m.other, 1"})
  void aChangeOfMetadataIsANewFindingIfTheDeparserTestsIt(String flag, int changes)
      throws IOException {
    String before =
        PROGRAM
            .replace("v1model", "core")
            .replace("struct M {}", "struct M { bool strip; bool other; }")
            .replace(", inout standard_metadata_t s", "")
            .replace("p.extract(h.a);", "p.extract(h.a); m.strip = false; m.other = false;")
            .replace("in H h) { apply", "in H h, in M m) { apply")
            .replace("p.emit(h.b);", "if (!m.strip) { p.emit(h.b); }")
            .replaceFirst(
                "V1Switch.*",
                "parser In(packet_in p, out H h, inout M m); control Out(packet_out p, in H h, in M m);"
                    + " package Top(In i, Out o); Top(P(), D()) main;");
    String after = before.replace("p.extract(h.b);", "p.extract(h.b); " + flag + " = true;");

    assertThat(diff(before, after).json().get("changes")).hasSize(changes);
  }

  @Test
  void anApprovedRepeatDoesNotExcuseLosingTheHeader() throws IOException {
    String rules = folder.resolve("rules").toString();
    String twice = PROGRAM.replace("p.emit(h.b);", "p.emit(h.b); p.emit(h.b);");

    assertThat(diff(PROGRAM, twice, "--save", rules).status()).isEqualTo(1);
    assertThat(Path.of(rules)).content().contains("\ndeparser added h.b\n");
    assertThat(diff(PROGRAM, twice, "--allow", "@" + rules).status()).isZero();
    assertThat(diff(PROGRAM, LOST, "--allow", "@" + rules).out()).contains("deparser dropped h.b");
  }

  @Test
  void aSavedRuleIsForTheOneDeparserThatChanged() throws IOException {
    String rules = folder.resolve("rules").toString();
    String pipes =
        PROGRAM.replace(
            "V1Switch(P(), S(), C(), C(), S(), D()) main;",
            """
            control E(packet_out p, in H h) { apply { p.emit(h.a); p.emit(h.b); p.emit(h.c); /**/ } }
            package Pipe(Parser<H, M> p, Deparser<H> d);
            package Two(Pipe first, Pipe second);
            Two(Pipe(P(), D()), Pipe(P(), E())) main;
            """);
    String second = pipes.replace("p.emit(h.c); /**/", "");

    assertThat(diff(pipes, second, "--save", rules).status()).isEqualTo(1);
    assertThat(diff(pipes, second, "--allow", "@" + rules).status()).isZero();
    assertThat(diff(pipes, pipes.replace("p.emit(h.c);", ""), "--allow", "@" + rules).status())
        .isEqualTo(1);
  }

  @Test
  void anUncompiledLineCountsInAControlThatTheDeparserUses() throws IOException {
    String program =
        PROGRAM
            .replace(
                "control D(",
                "control Inner(inout H h) { apply {\n#ifdef X\nh.a.z = 1;\n#endif\n} }\ncontrol D(")
            .replace("in H h) { apply {", "in H h) { apply { H own = h; USE");
    String used = program.replace("USE", "Inner.apply(own);");
    String unused = program.replace("USE", "");

    assertThat(diff(used, used.replace("z = 1", "z = 2")).status()).isEqualTo(3);
    assertThat(diff(unused, unused.replace("z = 1", "z = 2")).status()).isZero();
  }

  @Test
  void aManifestCanAskForDeparsers() throws Exception {
    file("left.p4", PROGRAM);
    file("right.p4", LOST);
    String manifest =
        file(
            "m.yaml",
            "checks:\n  - {name: edge, left: left.p4, right: right.p4, deparsers: true, expect: different}\n");

    assertThat(
            StandIn.run(
                    folder,
                    StandIn.CREDULOUS,
                    "release",
                    manifest,
                    "-o",
                    folder.resolve("kept").toString())
                .status())
        .isZero();
    assertThat(folder.resolve("kept/summary.txt")).content().contains("edge.deparsers: different");
  }

  @Test
  void eachDeparserOfAParserIsComparedInItsPlace() throws IOException {
    String twice =
        PROGRAM.replace(
            "V1Switch(P(), S(), C(), C(), S(), D()) main;",
            """
            control E(packet_out p, in H h) { apply { p.emit(h); } }
            package Pipe(Parser<H, M> p, Deparser<H> d);
            package Two(Pipe first, Pipe second);
            Two(Pipe(P(), D()), Pipe(P(), E())) main;
            """);

    Invocation run =
        Invocation.of(
            file("left.p4", twice),
            file("right.p4", twice.replace("p.emit(h);", "")),
            "--deparsers");

    assertThat(run.out())
        .contains(
            "the deparsers of P (first.p): equivalent", "the deparsers of P (second.p): different");
  }

  @Test
  void aProgramWithNoDeparserIsRefusedWhereOneIsAskedFor() throws IOException {
    String alone = file("alone.p4", PROGRAM.substring(0, PROGRAM.indexOf("control S")));

    assertThat(Invocation.of("roundtrip", alone).err())
        .contains("no deparser goes with the parser");
    assertThat(Invocation.of(alone, alone, "--deparsers").status()).isEqualTo(2);
    assertThat(Invocation.of(alone, file("whole.p4", PROGRAM), "--deparsers").status())
        .isEqualTo(2);
    assertThat(Invocation.of("diff", alone, alone).status()).isZero();
  }

  @Test
  void diffListsALostEmitAndItsRulesLetNoOtherPass() throws IOException {
    String rules = folder.resolve("rules").toString();

    Invocation first = diff(PROGRAM, LOST, "--save", rules);

    assertThat(first.json().findValuesAsText("kind")).containsExactly("deparser", "roundtrip");
    assertThat(diff(PROGRAM, LOST, "--allow", "@" + rules).status()).isZero();
    assertThat(diff(PROGRAM, LOST.replace("p.emit(h.c);", ""), "--allow", "@" + rules).status())
        .isEqualTo(1);
    assertThat(Invocation.of("roundtrip", file("lost.p4", LOST), "--allow", "@" + rules).status())
        .isZero();
  }

  @Test
  void diffPairsTheDeparsersByTheRenamesThatItFindsAndListsNoOldFinding() throws IOException {
    String left = PROGRAM.replace("p.emit(h.a);", "");

    Invocation run = diff(left, left.replace("h.b", "h.d").replace("B b;", "B d;"));

    assertThat(run.json().get("complete").asBoolean()).isTrue();
    assertThat(run.json().get("changes"))
        .extracting(it -> it.get("kind").asText())
        .containsExactly("renamed");
  }

  @Test
  void aDeparserThatIsNotUnderstoodMakesDiffIncompleteOnlyIfItHasChanged() throws IOException {
    Invocation changed = diff(WITH_TABLE, WITH_TABLE.replace("p.emit(h.c);", ""));

    assertThat(diff(WITH_TABLE, WITH_TABLE.replace("second", "next")).status()).isZero();
    assertThat(changed.status()).isEqualTo(3);
    assertThat(changed.json().get("shortfalls").toString()).contains("a table is not supported");
    assertThat(
            Invocation.of(file("t.p4", WITH_TABLE), file("u.p4", WITH_TABLE), "--deparsers").err())
        .contains("t.p4:11:", "a table is not supported");
  }

  @Test
  void roundtripGivesThePacketAndWhatIsEmittedAndSavesARuleThatAllowsIt() throws IOException {
    String lost = file("lost.p4", LOST);
    String rules = folder.resolve("rules").toString();

    Invocation run =
        Invocation.of(
            "roundtrip",
            lost,
            "--json",
            "--save",
            rules,
            "--report",
            folder.resolve("page.html").toString());

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json().at("/changes/0/packet").asText()).matches("01..");
    assertThat(run.json().at("/changes/0/emitted").asText()).isEqualTo("01");
    assertThat(folder.resolve("page.html")).content().contains("h.b is parsed and never emitted");
    assertThat(Invocation.of("roundtrip", lost, "--allow", "@" + rules).status()).isZero();
    assertThat(Invocation.of("roundtrip", file("sound.p4", PROGRAM)).out())
        .startsWith("no finding");
  }
}
