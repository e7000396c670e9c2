package octopus.gen.present.packet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.source.Refusal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplesTest {
  private static final String TWO =
      """
      {"packet": "45ff", "inputs": {"meta.port": 3}, "accepted": true, "values": {"a": [1]}}

      {"packet": ""}
      """;

  private Path file = Path.of("");

  @BeforeEach
  void chooseAFile(@TempDir Path folder) {
    file = folder.resolve("packets.jsonl");
  }

  private List<Sample> read(byte[] bytes) throws IOException {
    List<Sample> samples = new ArrayList<>();
    Samples.readLines(Files.write(file, bytes), samples::add);
    return samples;
  }

  private List<Sample> read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private static void assertTwo(List<Sample> samples) {
    assertThat(samples).extracting(it -> it.packet().hex()).containsExactly("45ff", "");
    assertThat(samples.get(0).inputs()).isEqualTo(Map.of("meta.port", BigInteger.valueOf(3)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileSavedWithAMarkAndWindowsLineEndsReadsTheSame(String encoding) throws IOException {
    String saved = (char) 0xfeff + TWO.strip().replace("\n", "\r\n");
    List<Sample> samples = read(saved.getBytes(Charset.forName(encoding)));

    assertTwo(samples);
    assertThat(samples.get(1).position().line()).isEqualTo(3);
  }

  @Test
  void filesThatWereJoinedWithTheirMarksAreRead() throws IOException {
    assertThat(read(((char) 0xfeff + TWO).repeat(2))).hasSize(4);
  }

  @Test
  void objectsMayBeSpreadOverLinesOrPutInAnArray() throws IOException {
    assertTwo(read(TWO.replace(", ", ",\n  ")));
    assertTwo(read("[" + TWO.replace("\n\n", ",\n") + "]"));
  }

  @Test
  void anInputIsANumberHexABooleanOrAName() throws IOException {
    String line =
        """
        {"packet": "", "inputs": {"a": 18446744073709551617, "b": "0x2A", "c": true, "d": 2.0}}
        {"packet": "", "inputs": {"e": "WAN"}}
        """;

    assertThat(read(line).get(0).inputs().values())
        .extracting(BigInteger::toString)
        .containsExactly("18446744073709551617", "42", "1", "2");
    assertThat(read(line).get(1).members()).isEqualTo(Map.of("e", "WAN"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"packet": "4"}                          | an odd number of hex digits
          {"packet": "4g"}                         | 'g', is not a hex digit
          {"packet": 45}                           | must be a string
          {"bytes": "45"}                          | has no "packet"
          {"packet": "45", "packet": "46"}         | Duplicate field 'packet'
          {"packet": "45", "inputs": [1]}          | must be an object
          {"packet": "45", "inputs": {"a": 1.5}}   | 'a' is not a whole number
          {"packet": "45", "inputs": {"a": {}}}    | 'a' is not a whole number
          {"packet": "45", "input": {"a": 1}}      | did you mean "inputs"
          {packet: "45"}                           | not valid JSON
          {"packet": "45"                          | ends in the middle
          [{"packet": "45"}                        | ends in the middle
          4500                                     | not a JSON object
          """)
  void aWrongLineIsRefusedByItsNumber(String line, String cause) {
    Refusal refusal = catchThrowableOfType(Refusal.class, () -> read(TWO + line));

    assertThat(refusal).hasMessageContaining(cause);
    assertThat(refusal.position().line()).isEqualTo(4);
  }

  @Test
  void aFileWithNoPacketIsNotASuccess() {
    assertThatThrownBy(() -> read("\n")).hasMessage("the file holds no packet");
  }

  @Test
  void aCaptureGivenAsLinesIsRecognised() {
    assertThatThrownBy(() -> read(Pcap.write(List.of()))).hasMessage("this is a packet capture");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"00aBcdef", "0x00abcdef", "00:ab:cd:ef", " 00ab\ncdef ", "0x00, 0xab,cdef"})
  void hexIsReadAsPeoplePasteIt(String hex) {
    assertThat(Samples.ofHex("--packet", hex).packet().hex()).isEqualTo("00abcdef");
  }

  @Test
  void hexWhoseGroupsAreHalfBytesIsNotGuessedAt() {
    assertThatThrownBy(() -> Samples.ofHex("--packet", "1:2")).hasMessageContaining("odd number");
  }
}
