package octopus.gen.present.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import octopus.gen.trusted.read.source.Refusal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HexDumpTest {
  /** It begins with zeros, and its last row reads as hex in the column of text. */
  private static final String FRAME = "00005e00207c02000000000108004500" + "6162";

  private static String read(String text) {
    return Samples.ofHex("--packet", text).packet().hex();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\t0x0000:  0000 5e00 207c 0200 0000 0001 0800 4500\n\t0x0010:  6162\n",
        """
        10:00:00.000000 IP truncated-ip, length 18
        \t0x0000:  0000 5e00 207c 0200 0000 0001 0800 4500  ..^..|........E.
        \t0x0010:  6162                                     ab
        """,
        "0000   00 00 5e 00 20 7c 02 00 00 00 00 01 08 00 45 00\r\n0010   61 62\r\n",
        "0000 00 00 5e 00 20 7c 02 00 00 00 00 01 08 00 45 00\n0010 61 62",
        """
        Frame (18 bytes):
        0000  00 00 5e 00 20 7c 02 00  00 00 00 01 08 00 45 00   ··^· |·· ······E·
        0010  61 62                                              ab

        """,
        """
        00000000: 0000 5e00 207c 0200 0000 0001 0800 4500  ..^. |........E.
        00000010: 6162                                     ab
        """,
        """
        00000000  00 00 5e 00 20 7c 02 00  00 00 00 01 08 00 45 00  |..^. |........E.|
        00000010  61 62                                             |ab|
        00000012
        """,
        "000000 00 00 5e 00 20 7c 02 00 00 00 00 01 08 00 45 00\n000010 61 62\n000012\n",
        "0000 5e00 207c 0200 0000 0001 0800 4500\n6162",
        "00005e00 207c0200\n00000001 08004500\n6162",
        "00005e00207c 020000000001 0800 45 00 61 62"
      })
  void aDumpIsReadAsTheFrameThatItShowsAndPlainHexAsItself(String text) {
    assertThat(read(text)).isEqualTo(FRAME);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0x0000: 0000 5e00 207c 0200 0000 0001 0800 4500 0x0010: 6162",
        "0000 00 00 5e 00 20 7c 02 00 00 00 00 01 08 00 45 00 0010 61 62",
        "0010   61 62",
        "0000   00 01\n0020   61 62",
        "0000   00 01\n0000   61 62",
        "00000000  00 00 00 00  |....|\n*\n00000008",
        "000000 0000 005e 7c20 0002 0000 0100 0008 0045\n000010 6261\n000012",
        "0000   00 01 zz 02"
      })
  void aDumpThatIsNotWholeOrNotInOrderIsRefused(String text) {
    assertThatThrownBy(() -> read(text)).isInstanceOf(Refusal.class).hasMessageContaining("dump");
  }
}
