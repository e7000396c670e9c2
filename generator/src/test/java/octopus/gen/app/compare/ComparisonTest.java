package octopus.gen.app.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static octopus.gen.app.compare.Programs.accepting;
import static octopus.gen.app.compare.Programs.save;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import octopus.gen.app.session.Worker;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.Sources;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Question;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
  @TempDir Path folder;

  @Test
  void pathsAreRelativeToTheDeepestFolderThatHoldsBothPrograms() {
    save(folder, "p4/old/main.p4", "#include \"../common/kinds.p4\"\n" + accepting("KIND"));
    save(folder, "p4/common/kinds.p4", "#define KIND 4\n");
    save(folder, "p4/new/main.p4", accepting("4"));
    Result result = decide(folder, Subject.of("p4/old/main.p4"), Subject.of("p4/new/main.p4"));
    assertThat(result.verdict()).isEqualTo(Verdict.EQUIVALENT);
    assertThat(paths(result, Side.LEFT))
        .containsExactly("old/main.p4", "common/kinds.p4", "core.p4");
    assertThat(paths(result, Side.RIGHT)).containsExactly("new/main.p4", "core.p4");
  }

  @Test
  void aFileFromAnIncludeFolderElsewhereIsRelativeToThatFolder() {
    save(folder, "p4/main.p4", "#include <arch/far.p4>\n#include <near.p4>\n" + accepting("4"));
    save(folder, "sdk/include/arch/far.p4", "");
    save(folder, "p4/include/near.p4", "");
    Subject main = including("p4/main.p4", "sdk/include", "p4/include");
    assertThat(paths(decide(folder, main, main), Side.LEFT))
        .containsExactly("main.p4", "arch/far.p4", "include/near.p4", "core.p4");
  }

  @Test
  void twoFilesOfOneSideNeverShareAPath() {
    save(folder, "p4/main.p4", "#include <a.p4>\n#include \"types.p4\"\n" + accepting("4"));
    save(folder, "p4/types.p4", "");
    save(folder, "sdk/a.p4", "#include \"types.p4\"\n");
    save(folder, "sdk/types.p4", "");
    Subject main = including("p4/main.p4", "sdk");
    assertThat(paths(decide(folder, main, main), Side.LEFT))
        .containsExactly("main.p4", "a.p4", "sdk/types.p4", "types.p4", "core.p4");
  }

  @Test
  void aPathNeverLeadsUpwards() {
    save(folder, "p4/main.p4", "#include <a.p4>\n" + accepting("4"));
    save(folder, "sdk/include/a.p4", "#include \"../b.p4\"\n");
    save(folder, "sdk/b.p4", "");
    Subject main = including("p4/main.p4", "sdk/include");
    assertThat(paths(decide(folder, main, main), Side.LEFT))
        .containsExactly("main.p4", "a.p4", "b.p4", "core.p4");
  }

  @Test
  void theCertificateIsTheSameWhereverTheFilesLieAndHoweverTheyAreNamed() {
    for (String copy : List.of("one", "deeper/two")) {
      save(folder, copy + "/a.p4", accepting("4"));
      save(folder, copy + "/b.p4", accepting("4 .. 5"));
      save(folder, copy + "/excuse", "right.hdr.h.f == 5\n");
    }
    Path one = folder.resolve("one");
    Request near =
        new Request(one, Subject.of("a.p4"), Subject.of("b.p4"), except("@excuse"), null);
    Request far =
        new Request(
            folder,
            Subject.of("deeper/two/./a.p4"),
            Subject.of(folder + "/one/../deeper/two/b.p4"),
            except("@deeper/two/excuse"),
            null);
    Result result = Asked.decide(near).only();
    assertThat(result.verdict()).isEqualTo(Verdict.CONDITIONAL);
    assertThat(new String(Asked.decide(far).only().certificate(), UTF_8))
        .isEqualTo(new String(result.certificate(), UTF_8))
        .doesNotContain(folder.toString());
  }

  @Test
  void whenBothProgramsAreBadTheLeftOneIsReported() {
    assertThatThrownBy(() -> decide(folder, Subject.of("a.p4"), Subject.of("b.p4")))
        .isInstanceOfSatisfying(
            Refusal.class, refusal -> assertThat(refusal.position().file()).endsWith("a.p4"));
  }

  @Test
  void aTimeoutInterruptsTheSolver() throws InterruptedException {
    save(folder, "factors.p4", Programs.FACTORS);
    save(folder, "never.p4", Programs.NO_FACTORS);
    Loaded left = Loaded.of(folder, Subject.of("factors.p4"));
    Loaded right = Loaded.of(folder, Subject.of("never.p4"));
    Progress progress = new Progress();
    Thread[] thread = new Thread[1];
    Worker<Decision> worker =
        Worker.start(
            progress,
            () -> {
              thread[0] = Thread.currentThread();
              return Comparison.PLAIN.decide(
                  Pairing.of(left, right, Question.of(Level.ACCEPTANCE)), progress);
            });
    assertThatThrownBy(() -> worker.await(Duration.ofSeconds(3)))
        .isInstanceOf(Stopped.class)
        .hasMessageStartingWith("the time limit of 3 s was reached");
    thread[0].join(60_000);
    assertThat(thread[0].isAlive()).isFalse();
  }

  private static Result decide(Path folder, Subject left, Subject right) {
    return Asked.decide(
            new Request(folder, left, right, Asked.options("--compare", "acceptance"), null))
        .only();
  }

  private static Subject including(String program, String... folders) {
    return new Subject(program, List.of(folders), List.of(), null, null);
  }

  private static List<Claim.Option> except(String formula) {
    return Asked.options("--compare", "acceptance", "--except", formula);
  }

  private static List<String> paths(Result result, Side side) {
    return result.translated().sources(side).files().stream().map(Sources.Entry::path).toList();
  }
}
