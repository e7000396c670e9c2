package octopus.gen.trusted.translate.extern;

import static octopus.gen.trusted.translate.lower.Snippet.statements;
import static org.assertj.core.api.Assertions.assertThat;

import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;

class ExternsTest {
  @Test
  void portMetadataIsReadWholeWhateverItsType() {
    String unpack = "hdr.w = port_metadata_unpack<W>(pkt);";
    String packet = "1234" + "00".repeat(22);
    Snippet.Result first = statements("#include <tna.p4>", unpack).run(packet);
    assertThat(first.ending()).isEqualTo("accept 64");
    assertThat(first.value("hdr.w.v")).isEqualTo("0x1234");
    assertThat(statements("#include <t2na.p4>", unpack).run(packet).ending())
        .isEqualTo("accept 192");
  }
}
