package octopus.gen.trusted.read.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static octopus.gen.trusted.read.git.Repositories.git;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import octopus.gen.trusted.read.p4.Reader;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.SourceFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RevisionTest {
  @TempDir Path outside;
  private Path top;

  @BeforeEach
  void makeARepository() throws Exception {
    top = Files.createDirectory(outside.resolve("my repo"));
    git(top, "init", "-q");
    write("p4/main.p4", "first");
    release(top, "v1");
  }

  @Test
  void aFileIsReadFromTheRevisionAndTheWorkingTreeStaysAsItIs() throws Exception {
    write("p4/main.p4", "second");
    release(top, "v2");
    write("p4/main.p4", "edited");

    assertThat(read("git:v1:p4/main.p4", top)).isEqualTo("first");
    assertThat(read("git:HEAD~1:p4/main.p4", top)).isEqualTo("first");
    assertThat(read("git:HEAD:p4/main.p4", top)).isEqualTo("second");
    assertThat(top.resolve("p4/main.p4")).hasContent("edited");
    assertThat(git(top, "status", "--porcelain")).isEqualTo("M p4/main.p4");
  }

  @Test
  void anAnnotatedTagGivesTheHashOfItsCommit() throws Exception {
    git(top, "tag", "-a", "-m", "notes", "annotated");
    try (Revision revision = Revision.open("git:annotated:p4/main.p4", top)) {
      assertThat(revision.commit()).isEqualTo(git(top, "rev-parse", "HEAD"));
    }
  }

  @Test
  void thePathStartsFromTheGivenFolderAndSelectsTheRepository() throws Exception {
    Path link = Files.createSymbolicLink(outside.resolve("link"), top.resolve("p4"));

    assertThat(read("git:v1:main.p4", top.resolve("p4"))).isEqualTo("first");
    assertThat(read("git:v1:../p4/./main.p4", top.resolve("p4"))).isEqualTo("first");
    assertThat(read("git:v1:my repo/p4/main.p4", outside)).isEqualTo("first");
    assertThat(read("git:v1:" + top.resolve("p4/main.p4"), outside)).isEqualTo("first");
    assertThat(read("git:v1:main.p4", link)).isEqualTo("first");
  }

  @Test
  void aFileWhoseFolderHasSinceGoneIsStillRead() throws Exception {
    git(top, "rm", "-rq", "p4");
    assertThat(read("git:v1:p4/main.p4", top)).isEqualTo("first");
  }

  @Test
  void includesInsideTheRepositoryComeFromTheRevisionAndOthersFromTheDisk() throws Exception {
    write("p4/main.p4", "#include \"near.p4\"\n#include <far.p4>\n#include <sdk.p4>\n");
    write("p4/near.p4", "const bit<8> NEAR = 1;");
    write("include/far.p4", "const bit<8> FAR = 1;");
    write("../sdk/sdk.p4", "const bit<8> SDK = 1;");
    release(top, "v2");
    write("p4/near.p4", "edited");
    write("p4/far.p4", "untracked");
    git(top, "rm", "-rq", "include");

    try (Revision revision = Revision.open("git:v2:p4/main.p4", top)) {
      List<Path> folders =
          List.of(top.resolve("p4"), top.resolve("include"), top.resolve("../sdk"));
      List<SourceFile> files =
          Reader.program(revision, revision.path(), folders, List.of()).files();
      assertThat(files.subList(1, 4))
          .extracting(
              file -> new String(file.bytes(), UTF_8), file -> file.name().startsWith("git:v2:"))
          .containsExactly(
              tuple("const bit<8> NEAR = 1;", true),
              tuple("const bit<8> FAR = 1;", true),
              tuple("const bit<8> SDK = 1;", false));
    }
  }

  @Test
  void aFileThatIsOnlyInTheWorkingTreeIsNotFound() throws Exception {
    write("p4/new.p4", "untracked");
    assertRefused("git:v1:p4/new.p4", "'v1' has no file 'p4/new.p4'");
    assertRefused("git:v1:p4", "it is a folder");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v9", "--help", "--output=written", "v1\nv1", "v1^{tree}", "HEAD@{9}"})
  void aRevisionThatNamesNoCommitIsRefusedAsText(String revision) {
    assertRefused("git:" + revision + ":p4/main.p4", "'" + revision + "' names no commit");
    assertThat(top.resolve("written")).doesNotExist();
  }

  @Test
  void aTagMayStartWithADashAndAPathMayHoldAColon() throws Exception {
    write("-a:b.p4", "odd");
    release(top, "v2");
    git(top, "update-ref", "refs/tags/-n", "HEAD");
    assertThat(read("git:-n:-a:b.p4", top)).isEqualTo("odd");
  }

  @ParameterizedTest
  @ValueSource(strings = {"git:", "git:v1", "git:v1:", "git::p4/main.p4"})
  void aMissingPartIsRefusedWithTheRightForm(String program) {
    assertRefused(program, "git:REVISION:PATH");
  }

  @Test
  void aFileOutsideAnyRepositoryIsRefused() {
    assertRefused("git:v1:../main.p4", "not in a git repository");
  }

  @Test
  void linksAreFollowedAsTheyWereCommitted() throws Exception {
    write("deep/er/x.p4", "x");
    write("deep/y.p4", "y");
    Files.createSymbolicLink(top.resolve("folder"), Path.of("deep/er"));
    Files.createSymbolicLink(top.resolve("p4/file.p4"), Path.of("../folder/x.p4"));
    release(top, "v2");
    Files.delete(top.resolve("folder"));
    Files.createSymbolicLink(top.resolve("folder"), Path.of("p4"));

    assertThat(read("git:v2:p4/file.p4", top)).isEqualTo("x");
    assertThat(read("git:v2:folder/../y.p4", top)).isEqualTo("y");
  }

  @Test
  void aLinkThatLeavesTheRepositoryOrLoopsIsRefused() throws Exception {
    write("../elsewhere.p4", "not committed");
    Files.createSymbolicLink(top.resolve("up.p4"), Path.of("../elsewhere.p4"));
    Files.createSymbolicLink(top.resolve("absolute.p4"), outside.resolve("elsewhere.p4"));
    Files.createSymbolicLink(top.resolve("loop.p4"), Path.of("loop.p4"));
    release(top, "v2");

    assertRefused("git:v2:up.p4", "the link 'up.p4' leads out of the revision");
    assertRefused("git:v2:absolute.p4", "the link 'absolute.p4' leads out of the revision");
    assertRefused("git:v2:loop.p4", "loop");
  }

  @Test
  void aSubmoduleIsReadAtTheCommitThatTheRevisionPins() throws Exception {
    Path library = Files.createDirectory(outside.resolve("library"));
    git(library, "init", "-q");
    write("../library/types.p4", "pinned");
    release(library, "first");
    git(top, "-c", "protocol.file.allow=always", "submodule", "add", "-q", "../library", "vendor");
    release(top, "v2");
    write("vendor/types.p4", "later");
    release(top.resolve("vendor"), "v2");

    assertThat(read("git:v2:vendor/types.p4", top)).isEqualTo("pinned");
    assertThat(read("git:v2:types.p4", top.resolve("vendor"))).isEqualTo("later");

    git(top, "mv", "vendor", "moved");
    assertThat(read("git:v2:vendor/types.p4", top)).isEqualTo("pinned");
    git(top, "rm", "-qf", "moved");
    assertThat(read("git:v2:vendor/types.p4", top)).isEqualTo("pinned");

    Files.move(top.resolve(".git/modules"), outside.resolve("gone"));
    assertRefused("git:v2:vendor/types.p4", "the submodule 'vendor' is not checked out");
    try (Revision revision = Revision.open("git:v2:p4/main.p4", top)) {
      assertThat(revision.has(top.resolve("vendor/core.p4")))
          .as("no other folder may answer")
          .isTrue();
    }
  }

  @Test
  void aRepositoryWithSha256IdsIsRead() throws Exception {
    Path modern = Files.createDirectory(outside.resolve("modern"));
    git(modern, "init", "-q", "--object-format=sha256");
    write("../modern/a/one.p4", "one");
    write("../modern/a/two.p4", "two");
    release(modern, "v1");
    assertThat(read("git:v1:a/two.p4", modern)).isEqualTo("two");
  }

  @Test
  void aReplacedObjectDoesNotChangeWhatACommitHolds() throws Exception {
    write("p4/main.p4", "second");
    release(top, "v2");
    git(top, "replace", "v1:p4/main.p4", "v2:p4/main.p4");
    assertThat(read("git:v1:p4/main.p4", top)).isEqualTo("first");
  }

  @Test
  void aLargeFilePointerIsNotTakenForTheFile() throws Exception {
    write("ir.json", "version https://git-lfs.github.com/spec/v1\n");
    release(top, "v2");
    assertRefused("git:v2:ir.json", "Git LFS");
  }

  private void assertRefused(String program, String cause) {
    assertThatThrownBy(() -> read(program, top))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(cause);
  }

  private static String read(String program, Path folder) {
    try (Revision revision = Revision.open(program, folder)) {
      return new String(revision.bytes(revision.path()), UTF_8);
    }
  }

  private void write(String path, String text) throws IOException {
    Path file = top.resolve(path).normalize();
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  private void release(Path repository, String tag) throws Exception {
    git(repository, "add", "-A");
    git(repository, "commit", "-qm", tag);
    git(repository, "tag", tag);
  }
}
