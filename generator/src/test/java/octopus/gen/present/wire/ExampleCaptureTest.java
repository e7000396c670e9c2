package octopus.gen.present.wire;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import octopus.gen.app.compare.Asked;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Decision;
import octopus.gen.app.compare.Finding;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Result;
import octopus.gen.present.explain.Explanation;
import octopus.gen.present.packet.Installed;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.progress.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's example of a difference. */
class ExampleCaptureTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("octopus.root", ".."), "examples", "refactoring");

  private final Progress progress = new Progress();
  private final Request request =
      Request.of(
          Subject.of(FOLDER.resolve("before.p4").toString()),
          Subject.of(FOLDER.resolve("wrong.p4").toString()),
          Asked.options("--compare", "acceptance"));
  private final Decision decision =
      new Comparison(1, null).decide(Comparison.read(request, progress), progress);
  private final Result result = decision.results().get(0);
  private final Explanation explanation = requireNonNull(result.differences()).list().get(0);

  @Test
  void neitherSideRunsShortAndTheFragmentOffsetIsTheCause() {
    assertThat(explanation.summary())
        .isEqualTo("both accept, but the right side takes 20 more bytes as hdr.tcp");
    assertThat(requireNonNull(explanation.cause()).headline())
        .isEqualTo("hdr.ipv4.fragment_offset = 1");
  }

  @Test
  void theCertificateAndTheCaptureHoldThePacketThatIsExplained() {
    String hex = explanation.packet().hex();

    assertThat(new String(result.certificate(), StandardCharsets.UTF_8)).contains('"' + hex + '"');
    assertThat(HexFormat.of().formatHex(new Finding(decision).capture())).endsWith(hex);
  }

  @Test
  void tsharkSeesAnIpv4FragmentWithAGoodChecksumAndNoError(@TempDir Path folder) throws Exception {
    Path capture = Files.write(folder.resolve("wrong.pcap"), new Finding(decision).capture());
    List<String> command = new ArrayList<>(List.of(Installed.program("tshark"), "-n", "-Tfields"));
    command.addAll(List.of("-oip.check_checksum:TRUE", "-r", capture.toString()));
    command.addAll(List.of("-eip.version", "-eip.src", "-eip.len", "-eip.checksum.status"));
    command.addAll(List.of("-e_ws.expert", "-e_ws.malformed"));

    assertThat(Installed.output(folder, command).strip()).isEqualTo("4\t192.0.2.1\t40\t1");
  }
}
