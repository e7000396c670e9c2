package octopus.gen.trusted.read.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aMarkNamesTheEncoding(String encoding) {
    String text = "// größe 包\nbit<8> x;";
    Charset charset = Charset.forName(encoding);
    assertThat(Text.decode(("\uFEFF" + text).getBytes(charset))).isEqualTo(text);
  }

  @Test
  void textWithNoMarkIsUtf8() {
    assertThat(Text.decode("größe 包".getBytes(UTF_8))).isEqualTo("größe 包");
  }

  @Test
  void aStrayByteTakesNothingAfterItAlong() {
    assertThat(Text.decode("// é\n/*ð*/x".getBytes(ISO_8859_1)))
        .isEqualTo("// \uFFFD\n/*\uFFFD*/x");
  }

  @Test
  void linesEndWhereTheyDoForCpp() {
    assertThat(Text.decode("a\r\nb\rc\r\r\nd\n".getBytes(UTF_8))).isEqualTo("a\nb\nc\n\nd\n");
  }

  @Test
  void textTooShortForAMarkIsRead() {
    assertThat(Text.decode(new byte[0])).isEmpty();
    assertThat(Text.decode(new byte[] {'a'})).isEqualTo("a");
  }
}
