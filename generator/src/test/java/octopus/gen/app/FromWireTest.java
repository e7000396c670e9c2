package octopus.gen.app;

import static octopus.gen.app.compare.Programs.save;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FromWireTest {
  private static final String TYPES =
      """
      header byte_t { bit<8> v; }
      struct headers_t { byte_t cpu; byte_t first; }
      struct meta_t { bit<8> kept; bit<8> unused; }
      """;

  /** A frame from one port has a byte more. */
  private static final String STATES =
      """
      state frame { transition select(PORT) { 192: cpu; default: first; } }
      state cpu { pkt.extract(hdr.cpu); meta.kept = 1; transition first; }
      state first { pkt.extract(hdr.first); transition select(hdr.first.v) { 0 .. 9: accept; } }
      """;

  private static final String V1MODEL =
      "#include <v1model.p4>\n"
          + TYPES
          + """
          parser P(packet_in pkt, out headers_t hdr, inout meta_t meta, inout standard_metadata_t sm) {
            state start { transition select(sm.instance_type) { 0: frame; } }
          """
          + STATES.replace("PORT", "sm.ingress_port")
          + "}";

  private static final String TOFINO =
      """
      #if __TARGET_TOFINO__ == 2
      #include <t2na.p4>
      #else
      #include <tna.p4>
      #endif
      """
          + TYPES
          + """
          parser P(packet_in pkt, out headers_t hdr, out meta_t meta,
                   out ingress_intrinsic_metadata_t intr) {
            state start {
              pkt.extract(intr);
              transition select(intr.resubmit_flag) { 0: port; 1: accept; }
            }
            state port { pkt.advance(PORT_METADATA_SIZE); transition frame; }
          """
          + STATES.replace("PORT", "intr.ingress_port")
          + "}";

  @TempDir Path folder;

  private String verdict(String left, String right, String... options) {
    List<String> line =
        new ArrayList<>(List.of(save(folder, "l.p4", left), save(folder, "r.p4", right)));
    line.addAll(List.of("--from-wire", "--json"));
    line.addAll(List.of(options));
    Invocation run = Invocation.of(line.toArray(new String[0]));
    assertThat(run.status()).as(run.err()).isLessThan(2);
    return run.json().get("verdict").asText();
  }

  @Test
  void aDifferenceDoesNotDependOnWhatTheWireSettles() {
    String right = save(folder, "r.p4", TOFINO.replace("0 .. 9", "0 .. 8"));
    Invocation run = Invocation.of(save(folder, "l.p4", V1MODEL), right, "--from-wire");
    assertThat(run.out()).contains("ingress_port").doesNotContain("resubmit_flag", "instance_type");
  }

  @Test
  void anAssumptionThatTheWireContradictsIsWarnedOf() {
    String chip = save(folder, "l.p4", TOFINO);
    assertThat(
            Invocation.of(chip, chip, "--from-wire", "--assume=left.intr.resubmit_flag == 1").err())
        .contains("no inputs satisfy it together with --from-wire");
    assertThat(
            Invocation.of(chip, chip, "--from-wire", "--assume=left.intr.ingress_port == 1").err())
        .isEmpty();
  }

  @Test
  void twoChipsThatDifferOnTheSameBytesPointToTheWire() {
    String chip = save(folder, "l.p4", TOFINO);
    Invocation run = Invocation.of(chip, chip, "--right-target", "tofino2");
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("--from-wire gives their ingress parsers the same frame");
  }

  @Test
  void aSkipThatIsTooShortForTofino2IsExplainedByTheChipsBytes() {
    String chip = save(folder, "l.p4", TOFINO.replace("PORT_METADATA_SIZE", "64"));
    Invocation run = Invocation.of(chip, chip, "--from-wire", "--right-target", "tofino2");
    assertThat(run.out()).contains("first reads hdr.first from the chip's own bytes");
  }

  @Test
  void aFaithfulPortIsConditionalDownToRejectedFrames() {
    assertThat(verdict(V1MODEL, TOFINO, "--compare", "all")).isEqualTo("conditional");
    assertThat(verdict(TOFINO, TOFINO, "--compare", "all", "--right-target", "tofino2"))
        .isEqualTo("conditional");
  }

  @Test
  void theFrameComesFromTheSamePortAndThatMayBeAssumed() {
    String other = TOFINO.replace("192:", "64:");
    assertThat(verdict(V1MODEL, other)).isEqualTo("different");
    assertThat(verdict(V1MODEL, other, "--assume", "right.intr.ingress_port < 64"))
        .isEqualTo("conditional");
  }

  @Test
  void psaHasWiderPortsAndAPathOfItsOwn() {
    String psa =
        V1MODEL
            .replace("v1model.p4", "psa.p4")
            .replace("inout standard_metadata_t", "in psa_ingress_parser_input_metadata_t")
            .replace("sm.instance_type) { 0", "sm.packet_path) { PSA_PacketPath_t.NORMAL")
            .replace("sm.ingress_port", "(bit<32>) sm.ingress_port");
    assertThat(verdict(psa, TOFINO, "--compare", "all")).isEqualTo("conditional");
    assertThat(verdict(V1MODEL, psa, "--compare", "all")).isEqualTo("conditional");
    assertThat(verdict(psa, psa.replace("192:", "704:"))).isEqualTo("different");
  }

  @Test
  void metadataThatOnlyOneSideWritesDiffers() {
    for (List<String> pair :
        List.of(
            List.of(V1MODEL, TOFINO.replace("meta.kept = 1;", "")),
            List.of(V1MODEL.replace("meta.kept = 1;", ""), TOFINO))) {
      assertThat(verdict(pair.get(0), pair.get(1), "--compare", "outputs")).isEqualTo("different");
    }
  }

  @Test
  void skippingTofinosPortMetadataOnTofino2IsADifference() {
    String fixed = TOFINO.replace("PORT_METADATA_SIZE", "64");
    assertThat(verdict(fixed, fixed, "--right-target", "tofino2")).isEqualTo("different");
  }

  @Test
  void bytesOfTheChipThatAreLeftInThePayloadAreADifference() {
    String whole = TOFINO.replace("transition frame;", "transition accept;");
    String half = whole.replace("PORT_METADATA_SIZE", "32");
    assertThat(verdict(half, half)).isEqualTo("conditional");
    assertThat(verdict(whole, half)).isEqualTo("different");
  }

  @Test
  void aReadMayRunFromThePrefixIntoTheFrame() {
    String straddling =
        TOFINO.replace(
            "pkt.advance(PORT_METADATA_SIZE);",
            "meta.unused = pkt.lookahead<bit<72>>()[7:0]; pkt.advance(64);");
    String after =
        TOFINO.replace(
            "pkt.advance(PORT_METADATA_SIZE);",
            "pkt.advance(64); meta.unused = pkt.lookahead<bit<8>>();");
    assertThat(verdict(straddling, after, "--compare", "outputs")).isEqualTo("conditional");
  }

  @Test
  void runTakesFramesAndThePortAsAnInput() {
    String packets = "{\"packet\": \"ff07\", \"inputs\": {\"intr.ingress_port\": 192}}\n";
    JsonNode outcome =
        Invocation.of(
                "run",
                save(folder, "a.p4", TOFINO),
                "--from-wire",
                "--json",
                "--packets",
                save(folder, "packets.jsonl", packets))
            .json();
    assertThat(outcome.get("consumed").asInt()).isEqualTo(16);
    assertThat(outcome.get("values").get("hdr.first.v").asText()).isEqualTo("0x7");
    assertThat(outcome.get("values").get("intr.ingress_port").asText()).isEqualTo("0xc0");
  }

  @Test
  void theExplanationSaysWhenTheChipIsTheReason() {
    String rejecting = TOFINO.replace("0 .. 9: accept;", "0 .. 9: accept; default: reject;");
    Invocation run =
        Invocation.of(
            save(folder, "l.p4", V1MODEL), save(folder, "r.p4", rejecting), "--from-wire");
    assertThat(run.out())
        .contains("Tofino ends the parse here with no error, so the packet goes on (right at ");
  }
}
