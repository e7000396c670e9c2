package octopus.gen.present.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.read.source.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptureTest {
  private static final String FRAME = "ffffffffffff" + "020000000001" + "8847" + "00001140";
  private static final List<String> FRAMES = List.of(FRAME, "0a0b0c");

  /** Big-endian: a section, an interface that keeps 2 bytes, an unknown block, two packets. */
  private static final String PCAPNG =
      "0a0d0d0a 0000001c 1a2b3c4d 00010000 ffffffffffffffff 0000001c"
          + " 00000001 00000014 00010000 00000002 00000014"
          + " 00000bad 00000010 12345678 00000010"
          + " 00000006 00000024 00000000 0000000000000000 00000001 00000040 45000000 00000024"
          + " 00000003 00000014 00000040 abcd0000 00000014";

  private static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex.replace(" ", ""));
  }

  private static byte[] pcap() {
    return Pcap.write(FRAMES.stream().map(hex -> Packet.of(bytes(hex))).toList());
  }

  private static List<Sample> samples(byte[] file) throws IOException {
    List<Sample> samples = new ArrayList<>();
    Capture.read("capture", new ByteArrayInputStream(file), samples::add);
    return samples;
  }

  private static List<String> read(byte[] file) throws IOException {
    return samples(file).stream().map(it -> it.packet().hex()).toList();
  }

  /** A big-endian pcap with one packet of which six bytes were kept. */
  private static byte[] pcap(String linkField, int length) {
    return bytes(
        "a1b2c3d4 00020004 0000000000000000 0000ffff %s 0000000000000000 00000006 %08x 0102030405ff"
            .formatted(linkField, length));
  }

  @ParameterizedTest
  @CsvSource({
    "00000071, Linux cooked, editcap -L -C 2 ",
    "00000114, version 2, editcap -L -C 20",
    "00000065, raw IP, text2pcap",
    "000000e4, raw IP, text2pcap",
    "00000000, loopback, editcap -T ether",
    "000000dc, link type 220, editcap -T ether"
  })
  void whatIsNotEthernetIsRefusedByNameWithTheWayOut(String type, String name, String wayOut) {
    Refusal refusal = catchThrowableOfType(Refusal.class, () -> read(pcap(type, 6)));
    assertThat(refusal).hasMessageContaining(name);
    assertThat(refusal.notes()).anyMatch(note -> note.contains(wayOut));
  }

  @Test
  void eachInterfaceHasItsOwnLinkType() throws IOException {
    String cooked = " 00000001 00000014 00710000 00000000 00000014";
    String packet =
        " 00000006 00000024 00000001 0000000000000000 00000001 00000001 45000000 00000024";
    assertThat(read(bytes(PCAPNG + cooked))).hasSize(2);
    assertThatThrownBy(() -> read(bytes(PCAPNG + cooked + packet)))
        .hasMessageStartingWith("packet 3 is a Linux cooked capture");
  }

  @ParameterizedTest
  @CsvSource({
    "24000001, 6, 0102, 2",
    "24000001, 9, 0102030405, 5",
    "24000001, 64, 0102030405ff, 60",
    "20000001, 6, 0102030405ff, 6",
    "00000001, 0, 0102030405ff, 6"
  })
  void aDeclaredCheckSequenceIsNoPartOfTheFrame(String field, int length, String hex, int frame)
      throws IOException {
    Sample sample = samples(pcap(field, length)).get(0);
    assertThat(sample.packet().hex()).isEqualTo(hex);
    assertThat(sample.length()).isEqualTo(8L * frame);
  }

  @ParameterizedTest
  @CsvSource({"04, 00000000, 0102", "20, 00000000, 0102", "04, 00000040, 01020304"})
  void pcapngDeclaresOneForAnInterfaceOrForAPacket(String length, String flags, String hex)
      throws IOException {
    String file =
        """
        0a0d0d0a 0000001c 1a2b3c4d 00010000 ffffffffffffffff 0000001c \
        00000001 00000024 00010000 00000000 00020001 65000000 000d0001 %s000000 00000024 \
        00000006 00000030 00000000 0000000000000000 00000006 00000006 0102030405ff0000 \
        00020004 %s 00000030\
        """;
    assertThat(read(bytes(file.formatted(length, flags)))).containsExactly(hex);
  }

  @Test
  void whatIsWrittenIsReadBackPlainOrGzipped() throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
      out.write(pcap());
    }

    assertThat(read(pcap())).isEqualTo(FRAMES);
    assertThat(read(zipped.toByteArray())).isEqualTo(FRAMES);
  }

  @Test
  void aBigEndianPcapWithNanosecondsIsRead() throws IOException {
    String file =
        "a1b23c4d 00020004 0000000000000000 0000ffff 00000001"
            + " 0000000000000000 00000002 00000040 4500";

    assertThat(read(bytes(file))).containsExactly("4500");
  }

  @Test
  void pcapngGivesTheCapturedBytesOfEverySection() throws IOException {
    assertThat(read(bytes(PCAPNG + PCAPNG))).containsExactly("45", "abcd", "45", "abcd");
  }

  @Test
  void aFileThatIsCutShortSaysWhere() {
    assertThatThrownBy(() -> read(Arrays.copyOf(pcap(), pcap().length - 1)))
        .hasMessage("the file is cut short at byte 58, after 1 packet");
  }

  @Test
  void noDamageToAFileCausesAnythingButARefusal() throws IOException {
    int refused = 0;
    for (byte[] whole : List.of(pcap(), bytes(PCAPNG))) {
      for (int at = 0; at < whole.length; at++) {
        for (int value : new int[] {-1, 0, 3, 0x0c, 0x10, 0x7f, 0xff}) {
          byte[] damaged = Arrays.copyOf(whole, value < 0 ? at : whole.length);
          if (value >= 0) {
            damaged[at] = (byte) value;
          }
          try {
            assertThat(read(damaged)).hasSizeLessThan(4);
          } catch (Refusal refusal) {
            refused++;
          }
        }
      }
    }
    assertThat(refused).isGreaterThan(200);
  }

  @Test
  void tsharkOpensWhatIsWrittenAndWhatItWritesIsRead(@TempDir Path folder) throws Exception {
    String tshark = Installed.program("tshark");
    String pcap = Files.write(folder.resolve("a.pcap"), pcap()).toString();
    Path pcapng = folder.resolve("a.pcapng");

    String fields =
        Installed.output(
            folder,
            List.of(
                tshark, "-n", "-r", pcap, "-Tfields", "-eframe.len", "-eeth.src", "-empls.ttl"));
    Installed.output(
        folder, List.of(tshark, "-n", "-r", pcap, "-Fpcapng", "-w", pcapng.toString()));

    assertThat(fields.lines()).containsExactly("18\t02:00:00:00:00:01\t64", "3\t\t");
    assertThat(read(Files.readAllBytes(pcapng))).isEqualTo(FRAMES);
  }
}
