package octopus.gen.trusted.read.p4;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static octopus.gen.trusted.read.source.Refusals.refusalOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReaderTest {
  private static final String SOURCE =
      """
      // Größe
      #define WIDTH \\
        8
      header H { bit<WIDTH> f; }
      """;

  private static final String IR =
      """
      {"Node_Type": "P4Program", "note": "Größe",
       "objects": [{"Node_Type": "P4Table", "name": "C"}]}
      """;

  private static byte[] gzip(byte[] bytes, int times) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      for (int i = 0; i < times; i++) {
        out.write(bytes);
      }
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {SOURCE, IR})
  void filesAsPeopleSaveThemGiveTheSameTreeAndKeepTheirBytes(String text) throws IOException {
    Program clean = Programs.read(text.getBytes(UTF_8)).program();
    assertThat(clean.declarations()).hasSize(1);
    for (byte[] saved :
        List.of(
            ("\uFEFF" + text).getBytes(UTF_8),
            text.getBytes(UTF_16),
            ("\uFEFF" + text).getBytes(UTF_16LE),
            text.getBytes(ISO_8859_1),
            text.replace("\n", "\r\n").getBytes(UTF_8),
            text.replace("\n", "\r").getBytes(UTF_8),
            text.strip().getBytes(UTF_8),
            gzip(text.getBytes(UTF_8), 1))) {
      Reading reading = Programs.read(saved);
      assertThat(reading.program()).isEqualTo(clean);
      assertThat(reading.files().get(0).bytes()).isEqualTo(saved);
    }
  }

  @Test
  void aStrayByteIsHarmlessInACommentAndRefusedByPlaceElsewhere() {
    assertThat(
            Programs.read("/* é */ const int a = 1; // é".getBytes(ISO_8859_1))
                .program()
                .declarations())
        .hasSize(1);
    assertThat(refusalOf(() -> Programs.read("\n@name(\"é\") header h {}".getBytes(ISO_8859_1))))
        .contains(":2:7: this text is not Unicode");
    assertThat(refusalOf(() -> Programs.read("header hé {}".getBytes(ISO_8859_1))))
        .contains(":1:9: this text is not Unicode");
  }

  @Test
  void utf16WithNoMarkIsToldHowToBeSaved() {
    assertThat(refusalOf(() -> Programs.read(SOURCE.getBytes(UTF_16LE))))
        .contains("save it as UTF-8");
  }

  @Test
  void aDamagedOrEndlessGzipFileIsRefused() throws IOException {
    byte[] cut = Arrays.copyOf(gzip(SOURCE.getBytes(UTF_8), 1), 30);
    assertThat(refusalOf(() -> Programs.read(cut))).endsWith("is damaged or cut short");
    byte[] endless = gzip(new byte[1 << 20], 129);
    assertThat(refusalOf(() -> Programs.read(endless))).endsWith("the limit of 128 MiB");
  }

  @Test
  void theOlderLanguageIsRecognisedEvenBehindAMissingInclude() {
    assertThat(
            refusalOf(
                () ->
                    Programs.declarations(
                        """
                        #include <vendor/intrinsic.p4>
                        header_type tag_t { fields { id : 8; } }
                        """)))
        .startsWith("p:2:1: this is P4_14, and only P4_16 is read\nconvert it with: p4test");
  }

  @Test
  void aCommentAboutTheOlderLanguageHidesNoError() {
    assertThat(refusalOf(() -> Programs.declarations("// header_type h {\nheader H {")))
        .contains("syntax error");
  }

  @Test
  void otherKindsOfFileAreNamed() {
    assertThat(refusalOf(() -> Programs.declarations("[1]"))).contains("is not p4c's IR");
    assertThat(refusalOf(() -> Programs.read(new byte[] {0x7f, 'E', 'L', 'F', 2, 1, 0, 0})))
        .startsWith("p: this is a binary file, not P4 source or a compiler's JSON\n");
  }

  @Test
  void thousandsOfStatesAreReadOnSeveralThreadsAtOnce() {
    StringBuilder text = new StringBuilder("#include <psa.p4>\nparser P() {");
    for (int i = 0; i < 5000; i++) {
      text.append("state s%d { if (a) f(); else g(); transition s%d; }\n".formatted(i, i + 1));
    }
    List<Declaration> parsers =
        IntStream.range(0, 4).parallel().mapToObj(i -> Programs.last(text + "}")).toList();
    assertThat(((Declaration.Parser) parsers.get(0)).states()).hasSize(5000);
    assertThat(parsers.stream().distinct().count()).isEqualTo(1);
  }
}
