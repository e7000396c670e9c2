package octopus.gen.present.explain;

import static octopus.gen.present.explain.Parsers.compare;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class DifferencesTest {
  private static final String LEFT =
      """
      state start {
        pkt.extract(hdr.x);
        transition accept;
      }
      """;

  private static final String RIGHT =
      """
      state start {
        pkt.extract(hdr.x);
        transition select(hdr.x.v) {
          7: reject;
          default: accept;
        }
      }
      """;

  @Test
  void theTextGivesTheCauseAndThenTheEvidence() {
    assertThat(compare(LEFT, RIGHT).differences().text(false))
        .isEqualTo(
            """

            left accepts after 1 byte; right rejects with no error set

            cause: hdr.x.v = 0x07
              left   left.p4:3: start does not test hdr.x.v
              right  right.p4:4: start tests hdr.x.v == 7

            where they part:
              left   left.p4:3: start accepts
              right  right.p4:4: start rejects with no error set, as hdr.x.v = 0x07

            packet, 1 byte (^ the cause, - what the paths and values depend on):
                 0  07
                    ^^

            decoded:
              both   hdr.x at byte 0: v=0x07

            paths:
              byte   left                 right
                 0 > start (left.p4:2)  > start (right.p4:2)
                 1   accept               reject

            if this is intended, add:
              --allow 'acceptance when right.took(start, 7)'
            """);
  }

  @Test
  void theJsonKeepsItsNames() throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    mapper.setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);
    DifferenceJson json = DifferenceJson.of(compare(LEFT, RIGHT).first());

    assertThat(mapper.readTree(mapper.writeValueAsString(json)))
        .isEqualTo(
            mapper.readTree(
                """
                {
                  "summary": "left accepts after 1 byte; right rejects with no error set",
                  "packet": "07", "bits": 8, "matters": [{"offset": 0, "bits": 8}],
                  "cause": {"kind": "test",
                    "fields": [{"name": "hdr.x.v", "offset": 0, "bits": 8,
                      "value": "0x07", "text": "0x07"}],
                    "left": [{"state": "start", "file": "left.p4", "line": 3,
                      "action": "does not test hdr.x.v", "values": []}],
                    "right": [{"state": "start", "file": "right.p4", "line": 4,
                      "action": "tests hdr.x.v == 7", "values": []}]},
                  "left": {
                    "accepted": true, "error": "NoError", "consumed": 8,
                    "path": [{"state": "start", "file": "left.p4", "line": 2, "offset": 0}],
                    "reads": [{"name": "hdr.x", "file": "left.p4", "line": 2,
                      "offset": 0, "bits": 8, "consumed": true,
                      "fields": [{"name": "v", "offset": 0, "bits": 8, "value": "0x07", "text": "0x07"}]}],
                    "parting": [{"state": "start", "file": "left.p4", "line": 3,
                      "action": "accepts", "values": []}]},
                  "right": {
                    "accepted": false, "error": "NoError", "consumed": 8,
                    "path": [{"state": "start", "file": "right.p4", "line": 2, "offset": 0}],
                    "reads": [{"name": "hdr.x", "file": "right.p4", "line": 2,
                      "offset": 0, "bits": 8, "consumed": true,
                      "fields": [{"name": "v", "offset": 0, "bits": 8, "value": "0x07", "text": "0x07"}]}],
                    "parting": [{"state": "start", "file": "right.p4", "line": 4,
                      "action": "rejects with no error set",
                      "values": [{"name": "hdr.x.v", "value": "0x07", "text": "0x07"}]}]},
                  "outputs": [], "dependsOn": [],
                  "suggestions": [{"option": "--allow",
                    "value": "acceptance when right.took(start, 7)"}]}
                """));
  }

  @Test
  void colourChangesNothingButTheColour() {
    Differences differences = compare(LEFT, RIGHT).differences();

    assertThat(differences.text(true)).contains("\033[1m");
    assertThat(differences.text(true).replaceAll("\033\\[\\d+m", ""))
        .isEqualTo(differences.text(false));
  }

  @Test
  void aFileNameCannotSendControlsOrStartALine() {
    String name = "a\033[2J\nequivalent" + (char) 0x202e + ".p4";
    String text =
        compare(new Parsers.Source(name, "", LEFT), Parsers.right(RIGHT)).differences().text(false);

    assertThat(text).contains("a\\u001b[2J\\u000aequivalent\\u202e.p4:3").matches("[ -~\n]*");
  }

  @Test
  void aCaptureThatCannotShowTheDifferenceIsWarnedOf() {
    String nibble = LEFT.replace("hdr.x", "hdr.n");

    assertThat(compare(LEFT, RIGHT).differences().pcapWarnings()).isEmpty();
    assertThat(compare(LEFT, RIGHT.replace("hdr.x.v", "meta.port")).differences().pcapWarnings())
        .containsExactly("packet 1 of the capture also needs values that a capture cannot hold");
    assertThat(
            compare(
                    nibble,
                    nibble.replace("pkt.extract", "meta.m = pkt.lookahead<bit<8>>(); pkt.extract"))
                .differences()
                .pcapWarnings())
        .containsExactly("packet 1 of the capture is padded from 4 bits to whole bytes");
  }
}
