package octopus.gen.app;

import static octopus.gen.app.compare.Programs.save;
import static octopus.gen.app.compare.Programs.starting;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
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
}
