package octopus.gen.app;

import static octopus.gen.app.compare.Programs.FACTORS;
import static octopus.gen.app.compare.Programs.NO_FACTORS;
import static octopus.gen.app.compare.Programs.accepting;
import static octopus.gen.app.compare.Programs.pipelines;
import static octopus.gen.app.compare.Programs.save;
import static octopus.gen.app.compare.Programs.starting;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.git.Repositories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryCommandTest {
  @TempDir Path folder;

  private Invocation history(String... arguments) {
    List<String> all = new ArrayList<>(List.of("history"));
    all.addAll(List.of(arguments));
    return Invocation.of(all.toArray(new String[0]));
  }

  /** Saves each text as a pass's dump, named by a letter. */
  private String dumps(String... texts) {
    for (int i = 0; i < texts.length; i++) {
      save(folder, "dumps/main-FrontEnd_" + (8 + i) + "_" + (char) ('A' + i) + ".p4", texts[i]);
    }
    return folder.resolve("dumps").toString();
  }

  private static List<String> steps(Invocation run) {
    List<String> steps = new ArrayList<>();
    for (JsonNode step : run.json().get("steps")) {
      String name = step.get("name").asText().replaceAll("main-FrontEnd_\\d+_|\\.p4", "");
      steps.add(name + " " + step.get(step.has("verdict") ? "verdict" : "status").asText());
    }
    return steps;
  }

  @Test
  void thePassThatChangesTheParserIsNamedAndExplained() {
    String passes =
        dumps(accepting("4"), accepting("4"), accepting("2 + 2"), accepting("5"), accepting("5"));
    Invocation run = history(passes);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .startsWith("main-FrontEnd_11_D.p4: different\n")
        .contains("packet, 1 byte", "4 steps: 3 equivalent, 1 different\ncompared: acceptance");
    assertThat(steps(history(passes, "--json")))
        .containsExactly("B equivalent", "C equivalent", "D different", "E equivalent");
  }

  @Test
  void aVersionThatCannotBeReadOrTranslatedIsNamedAndComparedAcross() {
    String passes =
        dumps("parser", accepting("4"), "header {", accepting("missing"), accepting("5"));
    Invocation run = history(passes, "--json");
    assertThat(run.status()).isEqualTo(2);
    assertThat(steps(run)).containsExactly("A error", "C error", "D error", "E different");
    assertThat(run.json().at("/steps/2/message").asText()).contains("'missing'");
    assertThat(run.json().at("/steps/3/against").asText()).endsWith("_B.p4");
    assertThat(history(passes).out()).contains("_E.p4: different, against main-FrontEnd_9_B.p4");
  }

  @Test
  void theSameTextIsNotEquivalentIfItDiffersFromItself() {
    String unset = starting("transition select(hdr.h.f) { 0: accept; }");
    Invocation run = history(dumps(unset, unset, unset));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("the text stays the same for 2 steps", "2 steps: 2 different");
  }

  @Test
  void theSameTextInAnotherFolderMayIncludeOtherFiles() {
    String text = "#include \"key.p4\"\n" + accepting("KEY");
    save(folder, "old/key.p4", "#define KEY 4");
    save(folder, "new/key.p4", "#define KEY 5");
    String later = save(folder, "new/main.p4", text);
    Invocation run = history(save(folder, "old/main.p4", text), later, "--json");
    assertThat(run.json().at("/steps/0/name").asText()).isEqualTo(later);
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void aStepThatRunsOutOfTimeIsUndecidedAndTheRestGoOn() {
    String dumps = dumps(FACTORS, NO_FACTORS, NO_FACTORS + "// done");
    Invocation run = history(dumps, "--timeout", "5", "--json");
    assertThat(steps(run)).containsExactly("B undecided", "C equivalent");
    assertThat(run.status()).isEqualTo(3);
  }

  @Test
  void aMapAppliesToTheStepThatRenames() {
    String old = accepting("4");
    String renamed = old.replace("hdr.h", "hdr.g").replace("byte_t h;", "byte_t g;");
    String passes = dumps(old, old, renamed, renamed);
    assertThat(history(passes, "--compare", "headers").status()).isEqualTo(1);
    Invocation run =
        history(passes, "--compare", "headers", "--map", "hdr.h=hdr.g", "--ignore", "hdr.z");
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("--map hdr.h=hdr.g; at main-FrontEnd_10_C.p4");
    assertThat(run.err()).contains("--ignore hdr.z applies to no step");
  }

  @Test
  void whatAFlatteningPassRenamesIsStillCompared() {
    String body = "packet.extract(hdr.h); meta.%s = %d; transition accept;";
    String nested =
        starting(body.formatted("sub.a1", 1))
            .replace(
                "struct meta_t { bit<8> port; }",
                "struct sub_t { bit<8> a; bit<8> a1; } struct meta_t { sub_t sub; }");
    String first = save(folder, "dumps/m-MidEnd_1_Before.p4", nested);
    for (int value = 1; value <= 2; value++) {
      String flat =
          starting(body.formatted("_sub_a11", value))
              .replace("bit<8> port;", "bit<8> _sub_a0; bit<8> _sub_a11;");
      String second = save(folder, "dumps/m-MidEnd_2_FlattenInterfaceStructs.p4", flat);
      Invocation run = history(folder + "/dumps", "--compare", "outputs");
      assertThat(run.status()).isEqualTo(value - 1);
      assertThat(run.out())
          .contains("--map meta.sub.a1=meta._sub_a11")
          .doesNotContain("only on the");
      assertThat(history(first, second).status()).as("programs, not passes").isEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"h1", "_h", "_h0"})
  void aRenameThatFlattensNothingIsADifferenceWhateverTheFileIsCalled(String name) {
    String old = accepting("4");
    save(folder, "dumps/m-MidEnd_1_Before.p4", old);
    save(
        folder,
        "dumps/m-MidEnd_2_FlattenHeaders.p4",
        old.replace("hdr.h", "hdr." + name).replace("byte_t h;", "byte_t " + name + ";"));
    assertThat(history(folder + "/dumps").out()).contains("1 step: 1 different");
  }

  @Test
  void manyOmissionsAreListedOnce() {
    String more =
        accepting("4")
            .replace("bit<8> port;", "bit<8> port; bit<8> w; bit<8> x; bit<8> y; bit<8> z;");
    assertThat(history(dumps(accepting("4"), more)).out()).containsOnlyOnce("meta.z");
  }

  @Test
  void whatOneStepLeavesOutIsSaid() {
    String more = accepting("4").replace("bit<8> port;", "bit<8> port; bit<8> added;");
    assertThat(history(dumps(accepting("4"), more, more), "--compare", "outputs").out())
        .contains(
            "not compared: meta.added (only on the right, and never written); at main-FrontEnd_9_B.p4");
  }

  @Test
  void wholeProgramsLeaveACheckForEachParserOfEachComparison() {
    String main = "Switch(Pipe(In(), Out())) main;";
    String passes = dumps(pipelines("1", "2", main), pipelines("1", "3", main));
    Path evidence = folder.resolve("evidence");
    Invocation run =
        history(
            passes,
            "-o",
            evidence.toString(),
            "--pcap",
            folder + "/p.pcap",
            "--report",
            folder + "/r.html");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("In", "Out");
    assertThat(evidence.resolve("checks").toFile().list())
        .hasSize(2)
        .allMatch(it -> it.startsWith("1-main-"));
    assertThat(folder.resolve("r.html")).content().contains("main-FrontEnd_9_B.p4");
    assertThat(folder.resolve("p.pcap").toFile().length()).isGreaterThan(24);
  }

  @Test
  void eachNewTextHasACheckOfItsOwnAndATextThatStaysSharesOneWithTheSameAutomata() {
    String first = accepting("4");
    String passes = dumps(first, first + "// more", first + "// more", first + "// most");
    Invocation run = history(passes, "-o", folder + "/evidence", "--json");
    assertThat(run.json().get("steps").findValuesAsText("evidence"))
        .containsExactly(
            "1-main-FrontEnd_9_B.p4", "1-main-FrontEnd_9_B.p4", "3-main-FrontEnd_11_D.p4");
    assertThat(history(passes, "--json").json().at("/steps/2/right/program").asText())
        .endsWith("_D.p4");
  }

  @Test
  void theSummaryOfTheEvidenceNamesAStepThatHasNoCheck() {
    String passes = dumps(accepting("4"), "junk", accepting("0x04"));
    assertThat(history(passes, "-o", folder + "/evidence").status()).isEqualTo(2);
    assertThat(folder.resolve("evidence/summary.txt"))
        .content()
        .contains("1-main-FrontEnd_9_B.p4 has no verdict, and so no check.");
  }

  @Test
  void oneCheckerAuditsEachProofOnceAndItsRefusalUndoesEveryStepThatRestsOnIt() {
    String passes =
        dumps(
            accepting("4"), accepting("4") + "// more", accepting("4") + "// most", accepting("5"));
    String script =
        StandIn.CREDULOUS.replace(
            "  verdict=equivalent", "  echo >>\"$0.count\"; verdict=equivalent");
    Invocation run =
        StandIn.run(folder, script, "history", passes, "--check", "-o", folder + "/kept");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).endsWith("each verdict confirmed by octopus-check\n");
    assertThat(folder.resolve("checker.starts")).content().hasLineCount(1);
    assertThat(folder.resolve("checker.count")).content().hasLineCount(2);

    String doubtful = script.replace("verdict=equivalent", "verdict=conditional");
    assertThat(steps(StandIn.run(folder, doubtful, "history", passes, "--check", "--json")))
        .containsExactly("B undecided", "C undecided", "D different");
  }

  @Test
  void aVerdictThatTheCheckerDoesNotConfirmIsUndecidedAndLeavesNoEvidence() {
    Path evidence = folder.resolve("evidence");
    Invocation run =
        history(
            dumps(accepting("4"), accepting("4")), "--check", "-o", evidence.toString(), "--json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(steps(run)).containsExactly("B undecided");
    assertThat(evidence).doesNotExist();
  }

  @Test
  void whatIsNoRunOfVersionsIsRefusedWithTheWayOut() {
    String one = save(folder, "one/main.p4", accepting("4"));
    assertThat(history(one).err()).contains("two or more programs");
    assertThat(history(folder + "/one").err()).contains("--top4");
    assertThat(history(folder + "/one", one).err()).contains("must be given alone");
    assertThat(history("git:a...b:main.p4").err()).contains("git:FROM..TO:PATH");
    String passes = dumps(accepting("4"), accepting("4"));
    save(folder, "dumps/other-0001-FrontEnd_0_A.p4", accepting("4"));
    Invocation mixed = history(passes);
    assertThat(mixed.status()).isEqualTo(2);
    assertThat(mixed.err()).contains("several programs: main, other");
  }

  @Test
  void commitsArePassedOverUnlessTheyTouchWhatIsReadOrWhatWouldBeFoundFirst() throws Exception {
    git("init", "-q");
    save(folder, "include/key.p4", "#define KEY 4");
    commit("main.p4", "#include \"key.p4\"\n" + accepting("KEY"));
    git("tag", "v1");
    commit("README", "words");
    String same = commit("include/key.p4", "#define KEY (2 + 2)");
    String broken = commit("include/key.p4", "#error no");
    commit("README", "more words");
    String hiding = commit("key.p4", "#define KEY 5");
    commit("include/key.p4", "#define KEY 6");
    String range = "git:v1..:" + folder + "/main.p4";

    Invocation run = history(range, "-I", folder + "/include", "--json");
    assertThat(steps(run))
        .containsExactly(same + " equivalent", broken + " error", hiding + " different");
    assertThat(run.json().get("passedOver").asInt()).isEqualTo(3);
    assertThat(history(range, "-I", folder + "/include").out())
        .contains(hiding.substring(0, 12) + " Change key.p4: different");
    assertThat(history("git:HEAD..v1:" + folder + "/main.p4").err()).contains("older commit first");
    assertThat(history("git:HEAD..HEAD:" + folder + "/main.p4").out()).startsWith("0 steps\n");
  }

  @Test
  void aMergeIsOneStepAndAStartOffTheLineIsComparedWithTheFork() throws Exception {
    git("init", "-q");
    String fork = commit("main.p4", accepting("4"));
    git("checkout", "-qb", "side");
    commit("main.p4", accepting("5"));
    commit("main.p4", accepting("6"));
    git("checkout", "-q", "-");
    commit("README", "words");
    git("merge", "-q", "--no-edit", "side");
    String merge = git("rev-parse", "HEAD");

    String path = "..HEAD:" + folder + "/main.p4";
    assertThat(steps(history("git:" + fork + path, "--json")))
        .containsExactly(merge + " different");
    Invocation fromSide = history("git:side" + path, "--json");
    assertThat(steps(fromSide)).containsExactly(fork + " different", merge + " different");
    assertThat(fromSide.err()).contains("not on the first-parent line");
  }

  @Test
  void aShallowCloneIsRefusedUnlessItHasTheWholeRange() throws Exception {
    git("init", "-q");
    commit("README", "words");
    commit("main.p4", accepting("4"));
    git("tag", "v1");
    commit("main.p4", accepting("5"));
    commit("main.p4", accepting("4"));
    git("clone", "-q", "--depth=1", folder.toUri().toString(), "shallow");
    git("-C", "shallow", "fetch", "-q", "--depth=1", "origin", "tag", "v1");
    String range = "git:v1..HEAD:" + folder + "/shallow/main.p4";

    Invocation run = history(range);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("shallow clone", "--unshallow");
    git("-C", "shallow", "fetch", "-q", "--depth=3");
    assertThat(history(range).out()).contains("2 steps: 2 different");
  }

  @ParameterizedTest
  @ValueSource(strings = {"main.p4", "p4/router.p4", "bare.git/p4/router.p4"})
  void aRenamedFileIsFollowedFromEitherNameAndInABareRepository(String path) throws Exception {
    git("init", "-q");
    commit("main.p4", accepting("4"));
    git("tag", "v1");
    String before = commit("main.p4", accepting("5"));
    git("rm", "-q", "main.p4");
    String moved = commit("p4/router.p4", accepting("5"));
    String after = commit("p4/router.p4", accepting("6"));
    git("clone", "-q", "--bare", ".", "bare.git");

    Invocation run = history("git:v1..HEAD:" + folder + "/" + path, "--json");
    assertThat(steps(run))
        .containsExactly(before + " different", moved + " equivalent", after + " different");
    assertThat(run.err()).contains("p4/router.p4 at " + moved);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "git:origin/main...HEAD",
        "git:origin/main...HEAD:main.p4",
        "git:origin/main...HEAD:main.p4 main.p4",
        "history git:origin/main...HEAD:main.p4"
      })
  void threeDotsLeadToTheOptionThatNamesABase(String line) {
    Invocation run = Invocation.of(line.split(" ", -1));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains("octopus-gen diff --base origin/main ")
        .doesNotContain("shallow");
  }

  private String commit(String file, String text) throws Exception {
    save(folder, file, text);
    git("add", "-A");
    git("commit", "-qm", "Change " + file);
    return git("rev-parse", "HEAD");
  }

  private String git(String... arguments) throws Exception {
    return Repositories.git(folder, arguments);
  }
}
