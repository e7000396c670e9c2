package octopus.check.tool;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import octopus.check.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SourcesTest {
  private static final String SHA256_OF_ABC =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

  @TempDir Path root;
  private Path folder;

  @BeforeEach
  void writeSources() throws IOException {
    folder = Files.createDirectories(root.resolve("p4/sub dir")).getParent();
    Files.writeString(folder.resolve("sub dir/main.p4"), "abc");
    Files.writeString(root.resolve("outside.p4"), "abc");
  }

  @Test
  void sourcesWithTheirHashesPassAndBuiltInOnesAreSkipped() {
    assertThat(check("sub dir/main.p4", folder).status()).isZero();
  }

  @Test
  void aChangedOrMissingSourceFails() throws IOException {
    Files.writeString(folder.resolve("changed.p4"), "abd");
    assertThat(check("changed.p4", folder).out())
        .startsWith("invalid")
        .contains("right source 'changed.p4'", "SHA-256");
    assertThat(check("missing.p4", folder).out()).startsWith("invalid").contains("is not inside");
  }

  @Test
  void aSourceMayBeInAnyOfSeveralFolders() throws IOException {
    Files.writeString(folder.resolve("outside.p4"), "another version");
    assertThat(check("outside.p4", folder, root).status()).isZero();
  }

  @Test
  void noPathLeadsOutsideTheFolder() {
    for (String path :
        List.of("../outside.p4", "sub dir/../../outside.p4", root + "/outside.p4", "a\0b", ".")) {
      assertThat(check(path, folder).status()).as(path).isEqualTo(1);
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkIsFollowedOnlyWithinTheFolder() throws IOException {
    Files.createSymbolicLink(folder.resolve("in.p4"), Path.of("sub dir/main.p4"));
    Files.createSymbolicLink(folder.resolve("out.p4"), Path.of("../outside.p4"));
    assertThat(check("in.p4", folder).status()).isZero();
    assertThat(check("out.p4", folder).status()).isEqualTo(1);
  }

  @Test
  void aCertificateThatRecordsNoSourceFails() {
    Invocation run = Invocation.on(Samples.read("valid/halves.json"), "--sources", folder);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("records no source");
  }

  private static Invocation check(String rightPath, Path... folders) {
    ObjectNode certificate = Samples.read("valid/halves.json");
    ArrayNode left = Samples.at(certificate, "/left").putArray("sources");
    left.addObject().put("path", "core.p4").put("sha256", "0".repeat(64)).put("builtIn", true);
    left.addObject().put("path", "sub dir/main.p4").put("sha256", SHA256_OF_ABC);
    Samples.at(certificate, "/right")
        .putArray("sources")
        .addObject()
        .put("path", rightPath)
        .put("sha256", SHA256_OF_ABC);
    return Invocation.on(
        certificate, List.of(folders).stream().map(f -> "--sources=" + f).toArray());
  }
}
