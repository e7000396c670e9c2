package octopus.gen.app;

import static octopus.gen.app.compare.Programs.save;
import static octopus.gen.app.compare.Programs.starting;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
  private static final String BY_PORT =
      starting("packet.extract(hdr.h); transition select(meta.port) { 7: accept; }");

  @TempDir Path folder;

  @Test
  void eachPacketGetsOneLineOfJsonAndARejectIsNoFailure() {
    String packets =
        """
        {"packet": "2a", "inputs": {"meta.port": 7}}
        {"packet": "2a"}
        {"packet": ""}
        """;
    String file = save(folder, "packets.jsonl", packets);
    Invocation run =
        Invocation.of("run", save(folder, "a.p4", BY_PORT), "--packets", file, "--json");
    assertThat(run.status()).isZero();
    assertThat(run.out().lines().map(line -> Invocation.parse(line).get("error").asText()))
        .containsExactly("NoError", "NoMatch", "PacketTooShort");
  }

  @Test
  void packetsMayBeGivenAsHex() {
    String program = save(folder, "a.p4", BY_PORT);
    Invocation run = Invocation.of("run", program, "--packet", "2a", "--packet", "");
    assertThat(run.out()).containsSubsequence("NoMatch", "PacketTooShort");
    assertThat(Invocation.of("run", program, "--packet", "2x").status()).isEqualTo(2);
  }

  @Test
  void aPacketThatTheCaptureCutHasNoOutcomeUnlessItIsTooShortAnyway() throws IOException {
    String program = save(folder, "a.p4", starting("packet.advance(32); transition accept;"));
    String record = " 0000000000000000 00000002 %08x 0102";
    String file =
        "a1b2c3d4 00020004 0000000000000000 00000002 00000001"
            + record.formatted(4)
            + record.formatted(3);
    Path capture =
        Files.write(folder.resolve("a.pcap"), HexFormat.of().parseHex(file.replace(" ", "")));

    List<JsonNode> lines =
        Invocation.of("run", program, "--pcap", capture.toString(), "--json")
            .out()
            .lines()
            .map(Invocation::parse)
            .toList();
    assertThat(lines.get(0).fieldNames())
        .toIterable()
        .contains("cut")
        .doesNotContain("accepted", "error");
    assertThat(lines.get(1).get("error").asText()).isEqualTo("PacketTooShort");
    assertThat(Invocation.of("run", program, "--pcap", capture.toString()).out())
        .startsWith("packet 1 (2 bytes of 4): cut by the capture's snap length");
  }
}
