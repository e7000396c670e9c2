package octopus.gen.app;

import static octopus.gen.app.compare.Programs.save;
import static octopus.gen.trusted.read.git.Repositories.git;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import octopus.gen.app.compare.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiffCommandTest {
  private static final String ROUTER =
      """
      #include <core.p4>
      header link_t { bit<8> from; bit<8> to; bit<8> kind; }
      header word_t { bit<16> value; }
      struct headers_t { link_t link; link_t inner; word_t trace; word_t extra; }
      struct meta_t { bit<8> peer; }
      parser P(packet_in packet, out headers_t hdr, inout meta_t meta) {
        state start {
          packet.extract(hdr.link);
          meta.peer = hdr.link.from;
          transition select(hdr.link.kind) {
            1: inner;
      #ifdef WITH_TRACE
            2: trace;
      #endif
            default: accept;
          }
        }
        state inner { packet.extract(hdr.inner); transition accept; }
        state trace { packet.extract(hdr.trace); transition accept; }
        state extra { packet.extract(hdr.extra); transition accept; }
      }
      parser Shape<H, M>(packet_in packet, out H hdr, inout M meta);
      package Top<H, M>(Shape<H, M> shape);
      Top(P()) main;
      """;

  private static final String EXTENDED = ROUTER.replace("1: inner;", "1: inner; 3: extra;");

  @TempDir Path folder;

  private Invocation diff(String right, String... options) {
    List<String> args =
        new ArrayList<>(
            List.of("diff", save(folder, "old.p4", ROUTER), save(folder, "new.p4", right)));
    args.addAll(List.of(options));
    return Invocation.of(args.toArray(String[]::new));
  }

  private String in(String name) {
    return folder.resolve(name).toString();
  }

  @Test
  void aChangeSaysWhichPacketsWhatHappensToThemAndWhere() {
    Invocation run = diff(EXTENDED);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .startsWith("1 change; nothing else differs\n")
        .contains(
            "1. Packets that now take the case 3 of start: ",
            "before  accepts after 3 bytes\n",
            "now     reads hdr.extra, and accepts after 5 bytes\n",
            "old.p4:1",
            "new.p4:11: ",
            "rule    hdr.extra, acceptance, payload, error when right.took(start, 3)\n");
  }

  @Test
  void theSavedListPassesAndAFurtherChangeDoesNot() throws IOException {
    diff(EXTENDED, "--save", in("rules"));
    Invocation allowed = diff(EXTENDED, "--allow", "@" + in("rules"), "--json");
    assertThat(allowed.status()).isZero();
    assertThat(allowed.json().at("/changes/0/allowed").asBoolean()).isTrue();
    assertThat(allowed.json().at("/changes/0/summary").asText())
        .startsWith("Packets that now take the case 3 of start");

    String further = EXTENDED.replace("3: extra;", "3: extra; 4: extra;");
    assertThat(diff(further, "--allow", "@" + in("rules"), "--save", in("rules")).status())
        .isEqualTo(1);
    assertThat(Files.readString(folder.resolve("rules")))
        .contains("took(start, 3)", "took(start, 4)");
    assertThat(diff(further, "--allow", "@" + in("rules")).status()).isZero();
  }

  @Test
  void aDeletedCaseIsOneChangeThoughItsStateAcceptsSomePacketsAtOnce() {
    String before =
        ROUTER
            .replace("1: inner;", "1: choose;")
            .replace(
                "state inner {",
                "state choose { transition select(hdr.link.from) { 1: inner; 2: extra; 3: trace; default: accept; } }\n"
                    + "state inner {");
    String after = before.replace("1: choose;", "");
    Invocation run =
        Invocation.of("diff", save(folder, "old.p4", before), save(folder, "new.p4", after));
    assertThat(run.out()).startsWith("1 change; ").contains("when left.took(start, 1)\n");
  }

  @Test
  void fieldsThatMoveAndAlwaysAgreeKeepTheirNames() {
    String writes = "meta.peer = hdr.link.from;";
    String before =
        ROUTER
            .replace(
                "struct meta_t {",
                "struct a_t { bit<8> kept; bool first; bool last; }\nstruct meta_t { a_t a;")
            .replace(writes, writes + " meta.a.first = false; meta.a.last = false;");
    String after =
        before
            .replace("bool first; bool last; }", "}")
            .replace("a_t a;", "a_t a; bool last; bool first;")
            .replace("meta.a.", "meta.");
    Invocation run =
        Invocation.of("diff", save(folder, "old.p4", before), save(folder, "new.p4", after));
    assertThat(run.out()).contains("meta.a.first=meta.first", "meta.a.last=meta.last");
  }

  @Test
  void aTypesFieldIsOneRenameAndIsComparedFromThenOn() {
    String renamed = ROUTER.replace("from", "source");
    JsonNode changes = diff(renamed, "--json", "--save", in("rules")).json().get("changes");
    assertThat(changes).singleElement().matches(it -> it.get("kind").asText().equals("renamed"));
    assertThat(changes.at("/0/rules").toString())
        .contains("hdr.link.from=hdr.link.source", "hdr.inner.from=hdr.inner.source");

    assertThat(diff(renamed, "--allow", "@" + in("rules")).status()).isZero();
    String swapped = renamed.replace("bit<8> source; bit<8> to;", "bit<8> to; bit<8> source;");
    assertThat(diff(swapped, "--allow", "@" + in("rules")).status()).isEqualTo(1);
  }

  @Test
  void aRuleThatExcusesNothingIsReportedAndNotSavedAgain() throws IOException {
    Invocation run =
        diff(ROUTER, "--allow", "meta.peer when right.visited(inner)", "--save", in("rules"));
    assertThat(run.status()).isZero();
    assertThat(run.err())
        .contains("--allow:1:1: this rule excuses nothing: meta.peer when right.visited(inner)");
    assertThat(Files.readString(folder.resolve("rules"))).doesNotContain("meta.peer");
  }

  @Test
  void aConditionThatLeavesNoPacketToCompareGetsAWarning() {
    String left = save(folder, "old.p4", ROUTER);
    String longer =
        save(folder, "new.p4", ROUTER.replace("meta.peer =", "packet.advance(8); meta.peer ="));
    String warning = "leaves no accepted packet to compare";
    assertThat(Invocation.of(left, longer, "--except", "true", "--compare", "acceptance").err())
        .contains(warning);
    assertThat(Invocation.of(left, left, "--except", "true").err()).doesNotContain(warning);
    assertThat(Invocation.of(left, left, "--allow", "all when left.visited(start)").err())
        .contains(warning);
    assertThat(Invocation.of(left, left, "--allow", "all when left.visited(inner)").err())
        .doesNotContain(warning);
    assertThat(diff(EXTENDED, "--allow", "all").err()).contains(warning);
  }

  @Test
  void aListThatRunsOutOfTimeKeepsWhatWasFoundAndNeverPasses() {
    String easy =
        Programs.FACTORS.replace(
            "128w13935500888991235153 * 128w15837184877706723481: accept;", "1: reject;");
    String left = save(folder, "old.p4", easy);
    String right = save(folder, "new.p4", Programs.FACTORS);
    Invocation run =
        Invocation.of("diff", left, right, "--timeout", "2", "--json", "-o", in("evidence"));
    assertThat(run.status()).isIn(1, 3);
    assertThat(run.json().get("complete").asBoolean()).isFalse();
    assertThat(run.json().at("/shortfalls/0").asText()).contains("time limit");
    assertThat(folder.resolve("evidence")).doesNotExist();
  }

  @Test
  void aChangeThatNoProfileCompilesMakesTheListIncomplete() {
    String hidden = ROUTER.replace("2: trace;", "5: trace;");
    Invocation run = diff(hidden);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out())
        .contains("INCOMPLETE", "no profile compiles the changed lines " + in("new.p4") + ":13");
    assertThat(diff(hidden, "-DWITH_TRACE").out()).contains("nothing else differs");
    assertThat(diff(ROUTER.replace("2: trace;", "2:   trace; // traced")).status()).isZero();
    assertThat(diff(hidden, "-DWITH_TRACEE").err()).contains("-DWITH_TRACEE", "never looks at");
  }

  @Test
  void everyOutputCarriesTheWholeList() throws IOException {
    String two = EXTENDED.replace("hdr.link.from;", "hdr.link.to;");
    Invocation run =
        diff(
            two,
            "--json",
            "--report",
            in("page.html"),
            "--pcap",
            in("packets.pcap"),
            "--markdown",
            in("page.md"));
    assertThat(run.json().get("changes")).hasSize(2);
    String capture = HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("packets.pcap")));
    for (JsonNode change : run.json().get("changes")) {
      assertThat(capture).contains(change.get("packet").asText());
      for (String page : List.of("page.html", "page.md")) {
        assertThat(Files.readString(folder.resolve(page))).contains(change.at("/rules/0").asText());
      }
    }
  }

  @Test
  void namesStayTextInMarkdown() throws IOException {
    String name = "<img src=x>``` @all [a](b).p4";
    Invocation.of(
        "diff",
        save(folder, "old.p4", ROUTER),
        save(folder, name, EXTENDED),
        "--markdown",
        in("page.md"));
    String page = Files.readString(folder.resolve("page.md"));
    assertThat(page).contains(name, "--save");
    String outsideCode = page.replaceAll("(?s)(?<!`)(`+)(?!`).*?(?<!`)\\1(?!`)", "");
    assertThat(outsideCode).doesNotContain("<img", "@all", "[a]", "hdr.extra");
  }

  @Test
  void aChangeThatProfilesShareIsListedOnceWithTheirNames() throws Exception {
    String manifest =
        save(
            folder,
            "checks.yaml",
            "checks: [{name: edge, right: main.p4, profiles: {plain: [], traced: [WITH_TRACE]}}]");
    commit(ROUTER);
    save(folder, "main.p4", EXTENDED.replace("2: trace;", ""));
    Invocation run =
        Invocation.of(
            "diff", "--base", "HEAD", "--manifest", manifest, "--json", "--save", in("rules"));
    assertThat(run.json().get("changes"))
        .extracting(it -> it.get("profiles").toString())
        .containsExactly("[\"plain\",\"traced\"]", "[\"traced\"]");
    assertThat(Files.readString(folder.resolve("rules")))
        .contains("\nhdr.extra, ", "\nin edge.traced/: hdr.trace, ");
    assertThat(
            Invocation.of(
                    "diff", "--base", "HEAD", "--manifest", manifest, "--allow", "@" + in("rules"))
                .status())
        .isZero();
  }

  @Test
  void aMergedRuleIsSpentAndItsLineCanBeChangedAndApprovedAgain() throws Exception {
    String[] gate = {
      "diff", "--base", "HEAD", in("main.p4"), "--allow", "@" + save(folder, "rules", "")
    };
    String[] approve =
        Stream.concat(Stream.of(gate), Stream.of("--save", in("rules"))).toArray(String[]::new);
    commit(ROUTER);
    for (String value : List.of("1", "2", "3")) {
      String edited = ROUTER.replace("hdr.link.from;", value + ";");
      save(folder, "main.p4", edited);
      assertThat(Invocation.of(gate).status()).isEqualTo(1);
      Invocation.of(approve);
      assertThat(Invocation.of(gate).status()).isZero();
      commit(edited);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "|\n      meta.peer\n        when true",
        "|\n      hdr.inner when false\n      meta.peer when true",
        "\"meta.peer\\x20when true\"",
        "'@old/rules'"
      })
  void aRuleThatTheManifestOfTheBaseHasIsSpentHoweverItIsWritten(String before) throws Exception {
    String check = "checks:\n  - name: edge\n    right: main.p4\n    allow: ";
    String manifest = save(folder, "checks.yaml", check + "meta.peer when false");
    String[] gate = {"diff", "--base", "HEAD", "--manifest", manifest};
    save(folder, "old/rules", "meta.peer when true");
    commit(ROUTER);
    save(folder, "checks.yaml", check + before);
    String edited = ROUTER.replace("hdr.link.from;", "1;");
    save(folder, "main.p4", edited);
    assertThat(Invocation.of(gate).status()).isEqualTo(before.contains("@") ? 1 : 0);

    commit(edited);
    save(folder, "main.p4", ROUTER.replace("hdr.link.from;", "2;"));
    assertThat(Invocation.of(gate).status()).isEqualTo(1);
    git(folder, "rm", "-rq", "old");
    save(folder, "checks.yaml", check + "meta.peer when true");
    assertThat(Invocation.of(gate).status()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"meta.peer, error when true", "error,meta.peer  when  true"})
  void aRuleStaysSpentIfItIsLaidOutAnewOrItsFileIsMoved(String rule) throws Exception {
    save(folder, "old.rules", "meta.peer, error when true");
    commit(ROUTER);
    Files.delete(folder.resolve("old.rules"));
    save(folder, "main.p4", ROUTER.replace("hdr.link.from;", "1;"));
    for (String file : List.of("new.rules", "old.rules")) {
      String allow = "@" + save(folder, file, rule);
      assertThat(Invocation.of("diff", "--base", "HEAD", in("main.p4"), "--allow", allow).status())
          .isEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name: edge, right: main.p4, D: WITH_TRACE                  | 1
          name: renamed, right: main.p4, D: WITH_TRACE               | 1
          name: edge, right: other.p4                                | 1
          name: edge, right: main.p4, timeout: 60                    | 0
          name: edge, right: main.p4}, {name: new, right: main.p4, D: WITH_TRACE | 0
          """)
  void theBaseIsBuiltAsItsOwnManifestSays(String check, int status) throws Exception {
    save(folder, "other.p4", EXTENDED);
    String manifest = save(folder, "checks.yaml", "checks: [{name: edge, right: main.p4}]");
    commit(ROUTER);
    save(folder, "checks.yaml", "checks: [{" + check + "}]");
    assertThat(Invocation.of("diff", "--base", "HEAD", "--manifest", manifest).status())
        .isEqualTo(status);
  }

  @Test
  void anotherConditionOrAMovePastUncompiledLinesMakesTheListIncomplete() {
    assertThat(diff(ROUTER.replace("WITH_TRACE", "WITH_OTHER")).status()).isEqualTo(3);
    String lines = "#ifdef WITH_TRACE\n      2: trace;\n#endif\n";
    String moved =
        ROUTER.replace(lines, "").replace("      1: inner;\n", lines + "      1: inner;\n");
    assertThat(moved).isNotEqualTo(ROUTER).hasSameSizeAs(ROUTER);
    assertThat(diff(moved).status()).isEqualTo(3);
  }

  @Test
  void aParserThatOnlyOneSideHasIsAChangeThatCanBeApproved() {
    String left =
        save(folder, "old.p4", Programs.pipelines("1", "2", "Switch(Pipe(In(), Out())) main;"));
    String right =
        save(
            folder,
            "new.p4",
            Programs.pipelines("1", "2", "Switch(Pipe(In(), Out()), Pipe(In(), Out())) main;"));
    Invocation run = Invocation.of("diff", left, right, "--save", in("rules"));
    assertThat(run.out())
        .contains("2 changes; nothing else differs", "is new", "in second.ingress: all");
    assertThat(Invocation.of("diff", left, right, "--allow", "@" + in("rules")).status()).isZero();

    String worse =
        save(
            folder,
            "new.p4",
            Programs.pipelines("7", "2", "Switch(Pipe(In(), Out()), Pipe(In(), Out())) main;"));
    assertThat(Invocation.of("diff", left, worse, "--allow", "@" + in("rules")).status())
        .isEqualTo(1);
  }

  private void commit(String program) throws Exception {
    save(folder, "main.p4", program);
    git(folder, "init", "-q");
    git(folder, "add", ".");
    git(folder, "commit", "-qm", "next");
  }
}
