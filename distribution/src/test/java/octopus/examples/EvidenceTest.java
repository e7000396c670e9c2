package octopus.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A team tags two versions and builds evidence; an auditor has only the checker's archive. */
class EvidenceTest {
  private static final String AUDIT = "auditor/bin/octopus-check \"$1\"";

  @TempDir static Path home;
  private static Shell shell;

  @BeforeAll
  static void releaseASecondVersionAndUnpackTheChecker() {
    shell = new Shell(home);
    shell.succeed(
        """
        mkdir auditor
        set -- "$ROOT"/distribution/target/octopus-check-*.tar.gz
        tar -xzf "$1" -C auditor --strip-components 1
        chmod -R a-w auditor

        git init -q router
        cd router
        mkdir p4 include
        example=$ROOT/examples/refactoring
        cp "$example/pipeline.p4" p4
        cp "$example/headers.p4" include
        cp "$example/before.p4" 'p4/-main *.p4'
        git add . && git commit -qm first && git tag v1
        cp "$example/after.p4" 'p4/-main *.p4'
        echo '// A later note.' >>include/headers.p4
        cat >release.yaml <<END
        checks:
          - name: v1 to v2
            left: git:v1:p4/-main *.p4
            right: git:v2:p4/-main *.p4
            I: include
            compare: all
        END
        git add . && git commit -qm second && git tag v2
        echo 'work in progress' >include/headers.p4
        octopus-gen release release.yaml -o ../evidence
        """);
  }

  @AfterAll
  static void letTheCheckerBeDeleted() {
    shell.succeed("chmod -R u+w auditor");
  }

  static List<Path> files() throws IOException {
    Path evidence = home.resolve("evidence");
    try (Stream<Path> entries = Files.walk(evidence)) {
      return entries.filter(Files::isRegularFile).map(evidence::relativize).sorted().toList();
    }
  }

  static Stream<Path> folders() throws IOException {
    return files().stream().map(file -> file.resolveSibling("")).distinct();
  }

  @Test
  void theEvidencePassesItsAudit() {
    assertThat(shell.succeed(AUDIT, "evidence")).startsWith("valid").contains("v1 to v2");
  }

  @Test
  void sha256sumConfirmsEveryOtherFile() throws IOException {
    String output =
        shell.succeed(
            """
            cd evidence
            command -v sha256sum >/dev/null || sha256sum() { shasum -a 256 "$@"; }
            LC_ALL=C sha256sum --strict -c SHA256SUMS
            """);
    assertThat(output.lines()).hasSize(files().size() - 1).allMatch(line -> line.endsWith(": OK"));
  }

  @Test
  void eachSideHasTheIncludesOfItsOwnTag() {
    shell.succeed(
        """
        git -C router show v1:include/headers.p4 | cmp - "$(find evidence/checks/*/left -name headers.p4)"
        git -C router show v2:include/headers.p4 | cmp - "$(find evidence/checks/*/right -name headers.p4)"
        """);
    assertThat(home.resolve("router/include/headers.p4")).hasContent("work in progress");
  }

  @Test
  void aCloneInAnotherPlaceLocaleAndTimeZoneGivesTheSameBytes() {
    String differences =
        shell.succeed(
            """
            git clone -q router 'a clone'
            cd 'a clone/p4'
            LC_ALL=C TZ=Asia/Tokyo OCTOPUS_JAVA_OPTS=-Duser.language=tr \\
              octopus-gen release ../release.yaml -o ../../again >/dev/null
            diff -r ../../evidence ../../again
            """);
    assertThat(differences).isEmpty();
  }

  @Test
  void aRevisionIsComparedWithTheWorkingTreeFromASubfolderEvenInsideAHook() {
    String output =
        shell.succeed(
            """
            git clone -q router hooked
            cd hooked/p4
            GIT_DIR=.git octopus-gen 'git:v1:-main *.p4' './-main *.p4' -I ../include --check
            """);
    assertThat(output).startsWith("equivalent");
  }

  @ParameterizedTest
  @MethodSource("files")
  void aChangedFileFailsTheAudit(Path file) {
    assertFailsAfter("echo >>\"$1\"", file);
  }

  @ParameterizedTest
  @MethodSource("files")
  void aRemovedFileFailsTheAudit(Path file) {
    assertFailsAfter("rm \"./$1\"", file);
  }

  @ParameterizedTest
  @MethodSource("folders")
  void anAddedFileFailsTheAudit(Path folder) {
    assertFailsAfter(": >\"./$1/.extra\"", folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rm -r ./*",
        "rm summary.txt && ln -s ../evidence/summary.txt .",
        "rm -r builtin && ln -s ../evidence/builtin .",
        "sort -r -o SHA256SUMS SHA256SUMS"
      })
  void anEmptyFolderALinkOrReorderedSumsFailTheAudit(String change) {
    assertFailsAfter(change, Path.of(""));
  }

  @Test
  void aMissedExpectationFailsTheReleaseAndItsAudit() {
    Shell.Reply release =
        shell.run(
            """
            cp -R "$ROOT/examples/refactoring" slip
            echo 'checks: [{name: slip, left: before.p4, right: wrong.p4}]' >slip/m.yaml
            octopus-gen release slip/m.yaml -o missed --junit missed.xml
            """);
    Shell.Reply audit = shell.run(AUDIT, "missed");

    assertThat(release.status()).as(release.output()).isEqualTo(1);
    assertThat(home.resolve("missed.xml")).content().contains("<failure type=\"different\"");
    assertThat(audit.status()).isEqualTo(1);
    assertThat(audit.output()).contains("expect");
  }

  /** If this fails, mend the checker. The folder stands for those in users' archives. */
  @Test
  void theFrozenFolderOfVersion1StillPassesItsAudit() {
    assertThat(shell.succeed(AUDIT, Shell.ROOT.resolve("distribution/src/test/frozen/evidence-1")))
        .startsWith("valid")
        .contains("equivalent", "conditional", "different");
  }

  @Test
  void theEvidenceIsRecheckedWithoutItsRepositoryOrIncludeFolder() {
    assertThat(shell.succeed("octopus-gen recheck evidence"))
        .contains("stands v1 to v2: equivalent", "the archived automata and claim");
  }

  @Test
  void theFrozenFolderOfVersion1Stands() {
    assertThat(
            shell.succeed("octopus-gen recheck \"$ROOT/distribution/src/test/frozen/evidence-1\""))
        .endsWith("3 of 3 verdicts stand\n");
  }

  /** Release 1.0.0 wrote this folder, and left the payload offset of a reject out of its claim. */
  @Test
  void aWrongVerdictOfAnEarlierReleasePassesItsAuditAndDoesNotStand() {
    Path wrong = Shell.ROOT.resolve("distribution/src/test/frozen/wrong-verdict");
    shell.succeed(AUDIT, wrong);
    Shell.Reply reply = shell.run("octopus-gen recheck \"$1\"", wrong);
    assertThat(reply.status()).as(reply.output()).isEqualTo(1);
    assertThat(reply.output())
        .contains("DOES NOT STAND offset: equivalent", "verdict is different");
  }

  @Test
  void wholeProgramsGiveAFolderThatIsAuditedAndRechecked() {
    String output =
        shell.succeed(
            """
            cp "$ROOT/distribution/src/main/image/lib/gen/training/tofino.p4" one.p4
            sed 's/^Switch(\\(.*\\)) main;/Switch(\\1, \\1) main;/' one.p4 >two.p4
            octopus-gen one.p4 one.p4 --compare all --check -o same
            auditor/bin/octopus-check same --expect equivalent
            octopus-gen recheck same
            octopus-gen one.p4 two.p4 --check -o more || [ $? = 1 ]
            auditor/bin/octopus-check more --expect different
            octopus-gen recheck more
            """);
    assertThat(output)
        .contains("2 of 2 verdicts stand", "only the right has a parser", "4 of 4 verdicts stand");
  }

  private static void assertFailsAfter(String change, Path path) {
    shell.succeed("rm -rf altered; cp -R evidence altered; cd altered; " + change, path);
    Shell.Reply reply = shell.run(AUDIT, "altered");
    assertThat(reply.status()).as(reply.output()).isEqualTo(1);
    assertThat(reply.output()).contains("invalid");
  }
}
