package octopus.gen.app;

import static octopus.gen.app.compare.Programs.accepting;
import static octopus.gen.app.compare.Programs.save;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import octopus.gen.app.output.Console;
import octopus.gen.app.output.Destination;
import octopus.gen.app.output.Outputs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(OS.WINDOWS)
class OutputsTest {
  @TempDir Path folder;
  private String program;

  @BeforeEach
  void saveProgram() {
    program = save(folder, "main.p4", "#include \"kind.p4\"\n" + accepting("KIND"));
    save(folder, "kind.p4", "#define KIND 4\n");
  }

  @ParameterizedTest
  @CsvSource({
    "-o, main.p4",
    "-o, kind.p4",
    "-o, claim.txt",
    "-o, soft",
    "-o, hard",
    "-o, here/main.p4",
    "--pcap, kind.p4",
    "--report, hard"
  })
  void noOutputOverwritesAnInput(String option, String name) throws IOException {
    String claim = save(folder, "claim.txt", "true");
    Files.createSymbolicLink(folder.resolve("soft"), Path.of("kind.p4"));
    Files.createSymbolicLink(folder.resolve("here"), Path.of("."));
    Files.createLink(folder.resolve("hard"), folder.resolve("kind.p4"));
    String before = Files.readString(folder.resolve(name));
    Invocation run = Invocation.of(program, program, "--require", "@" + claim, option, at(name));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("would overwrite the input");
    assertThat(folder.resolve(name)).hasContent(before);
  }

  @Test
  void noOutputOverwritesAnother() throws IOException {
    Files.createSymbolicLink(folder.resolve("link"), Path.of("new"));
    Invocation run = Invocation.of(program, program, "-o", at("new"), "--pcap", at("link"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("-o writes there too");
    assertThat(folder.resolve("new")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"missing/c.json, there is no folder", "., it is a folder", "loop, form a loop"})
  void aPlaceThatCannotBeWrittenIsRefusedBeforeAnyWork(String name, String reason)
      throws IOException {
    Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    Invocation run = Invocation.of("unread.p4", "unread.p4", "-o", at(name));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(reason);
  }

  @Test
  void aReplacedFileKeepsItsLinkAndItsPermissions() throws IOException {
    Path target = Path.of(save(folder, "kept/c.json", "earlier"));
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("kept/c.json"));
    assertThat(Invocation.of(program, program, "-o", link.toString()).status()).isZero();
    assertThat(link).isSymbolicLink();
    assertThat(target).content().contains("octopus-certificate");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(target)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void aCertificateOnStandardOutputHasItToItself() {
    Invocation run = Invocation.of(program, program, "-o", "-");
    assertThat(run.json().at("/format").asText()).isEqualTo("octopus-certificate");
    assertThat(run.out()).doesNotContain("compared: ");
    assertThat(run.err()).startsWith("equivalent\n");
    assertThat(Invocation.of(program, program, "-o", "-", "--json").status()).isEqualTo(2);
  }

  @Test
  void aNamedPipeIsWrittenToAndNotReplaced() throws Exception {
    assertThat(new ProcessBuilder("mkfifo", at("pipe")).start().waitFor()).isZero();
    Process reader =
        new ProcessBuilder("cat", at("pipe"))
            .redirectOutput(folder.resolve("got").toFile())
            .start();
    try {
      assertThat(Invocation.of(program, program, "-o", at("pipe")).status()).isZero();
      assertThat(Files.isRegularFile(folder.resolve("pipe"))).isFalse();
      assertThat(reader.waitFor()).isZero();
      assertThat(folder.resolve("got")).content().contains("octopus-certificate");
    } finally {
      reader.destroy();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void whenOneOutputCannotBeWrittenNoneIs() {
    String earlier = save(folder, "c.json", "earlier");
    Invocation run = Invocation.of(program, program, "-o", earlier, "--pcap", "/dev/full");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("cannot write /dev/full: ");
    assertThat(Path.of(earlier)).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("main.p4", "kind.p4", "c.json");
  }

  @Test
  void aFolderWhoseWritingFailsHalfWayLeavesNothing() {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Outputs outputs = new Outputs(new Console(nowhere, nowhere, "", Map.of()));
    Destination destination = outputs.folder("-o", at("new/evidence"));
    Map<String, byte[]> clashing = new TreeMap<>(Map.of("a", new byte[1], "a/b", new byte[1]));
    assertThatThrownBy(() -> outputs.stage(destination, clashing))
        .hasMessageContaining("cannot write");
    outputs.discard();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("main.p4", "kind.p4");
  }

  @Test
  void runsThatWriteOneFileAtOnceLeaveItWhole() throws IOException {
    Invocation.of(program, program, "-o", at("alone.json"));
    List<Integer> statuses =
        IntStream.range(0, 8)
            .parallel()
            .mapToObj(i -> Invocation.of(program, program, "-o", at("c.json")).status())
            .toList();
    assertThat(statuses).containsOnly(0);
    assertThat(Files.mismatch(folder.resolve("c.json"), folder.resolve("alone.json")))
        .isEqualTo(-1);
    assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
  }

  private String at(String name) {
    return folder.resolve(name).toString();
  }
}
