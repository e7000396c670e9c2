package octopus.gen.trusted.read.source;

import static octopus.gen.trusted.read.source.Refusals.refusalOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DiskTest {
  private final FileTree disk = FileTree.disk();
  @TempDir Path folder;

  @Test
  void aFileIsReadAndHashedAsSaved() throws IOException {
    Path path = Files.writeString(folder.resolve("a b.p4"), "abc");
    assertThat(new SourceFile("a", path, disk.read(path), false, null).sha256())
        .isEqualTo("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  }

  @Test
  void aMissingFileAndAFolderAreToldApart() {
    assertThat(refusalOf(() -> disk.bytes(folder.resolve("x")))).endsWith("there is no such file");
    assertThat(refusalOf(() -> disk.bytes(folder))).endsWith("it is a folder");
    assertThat(disk.has(folder)).isFalse();
  }

  @Test
  void aHugeFileIsRefusedUnread() throws IOException {
    Path path = folder.resolve("huge");
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength(FileTree.MAX_BYTES + 1L);
    }
    assertThat(refusalOf(() -> disk.bytes(path))).endsWith("larger than the limit of 128 MiB");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void twoDotsAfterALinkLeadToTheParentOfItsTarget() throws IOException {
    Path target = Files.createDirectories(folder.resolve("far/inner"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), target);
    Path far = Files.writeString(folder.resolve("far/h.p4"), "far");
    Files.writeString(folder.resolve("h.p4"), "near");
    assertThat(disk.locate(link.resolve("../h.p4"))).isEqualTo(far.toRealPath());
  }
}
