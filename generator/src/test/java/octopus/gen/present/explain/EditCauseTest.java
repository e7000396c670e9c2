package octopus.gen.present.explain;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.model.automaton.Side;
import org.junit.jupiter.api.Test;

/** The declarations that a test adds start on line 6 of main.p4. */
class EditCauseTest {
  private static final String READS_H = "state start { pkt.extract(hdr.h); transition accept; }\n";

  private static final String TESTS_X =
      "state start { pkt.extract(hdr.x); transition select(hdr.x.v) { %s: accept; } }\n";

  private static Explanation compare(
      String types, String headers, String states, String was, String is) {
    return Parsers.compare(
            new Parsers.Source("left.p4", types, headers, "", states),
            new Parsers.Source(
                "right.p4",
                types.replace(was, is),
                headers.replace(was, is),
                "",
                states.replace(was, is)),
            "--compare",
            "all")
        .first();
  }

  private static List<String> cause(Explanation it) {
    Cause cause = requireNonNull(it.cause());
    return Stream.of(Side.values())
        .flatMap(side -> cause.turns(side).stream())
        .map(turn -> Printable.line(turn.position()) + " " + turn.sentence())
        .toList();
  }

  @Test
  void aWiderFieldIsNamedInItsHeader() {
    String type = "header h_t { bit<8> a;\n bit<8> n; bit<8> spare; }";

    assertThat(cause(compare(type, "h_t h;", READS_H, "bit<8> n; bit<8> spare;", "bit<16> n;")))
        .containsExactly("main.p4:7 h_t declares `bit<8> n`", "main.p4:7 h_t declares `bit<16> n`");
  }

  @Test
  void aLostFieldIsNamedAndNotOneThatIsOnlyRenamed() {
    String type = "header h_t { bit<8> old; bit<8> a;\n bit<8> b;\n bit<8> c; }";

    assertThat(
            cause(
                compare(type, "h_t h;", READS_H, "old; bit<8> a;\n bit<8> b;", "new; bit<8> a;\n")))
        .containsExactly(
            "main.p4:7 h_t declares `bit<8> b`", "main.p4:8 h_t does not declare b there");
  }

  @Test
  void aStacksSizeIsNamedAndNoTestOfItsIndex() {
    String states =
        "state start { pkt.extract(hdr.t.next); transition select(hdr.t.last.v) { 0: start; _: accept; } }\n";

    assertThat(cause(compare("", "byte_t[2] t;", states, "[2]", "[3]")))
        .containsExactly(
            "main.p4:8 headers_t declares `byte_t[2] t`",
            "main.p4:8 headers_t declares `byte_t[3] t`");
  }

  @Test
  void aConstantIsFollowedThroughAnother() {
    String constants = "const bit<8> BASE = 4;\nconst bit<8> KIND = BASE + 1;";

    assertThat(cause(compare(constants, "", TESTS_X.formatted("KIND"), "= 4", "= 6")))
        .containsExactly(
            "main.p4:6 BASE is declared as `bit<8> BASE = 4`",
            "main.p4:6 BASE is declared as `bit<8> BASE = 6`");
  }

  @Test
  void aMemberOfAnEnumIsNamed() {
    String type = "enum bit<8> E { A = 1,\n B = 2 }";

    assertThat(cause(compare(type, "", TESTS_X.formatted("E.B"), "B = 2", "B = 3")))
        .containsExactly("main.p4:7 E declares `B = 2`", "main.p4:7 E declares `B = 3`");
  }

  @Test
  void aTypedefIsNamedAndNotTheFieldThatUsesIt() {
    String types = "typedef bit<16> id_t;\nheader h_t { id_t id; }";

    assertThat(cause(compare(types, "h_t h;", READS_H, "<16>", "<24>")))
        .endsWith("main.p4:6 id_t is declared as `bit<24> id_t`");
  }

  @Test
  void aMacroIsNamedWhereItIsDefined() {
    String types = "#define BYTES 2\n#define BITS (8 * BYTES)\nheader h_t { bit<BITS> id; }";

    assertThat(cause(compare(types, "h_t h;", READS_H, "BYTES 2", "BYTES 3")))
        .containsExactly("main.p4:6 BYTES is defined as `2`", "main.p4:6 BYTES is defined as `3`");
  }

  @Test
  void aChangedDeclarationThatThePacketDoesNotNeedIsNotBlamed() {
    String states =
        "state start { pkt.extract(hdr.x); transition select(hdr.x.v) { K: reject;\n /**/ 7: accept; } }\n";
    Explanation it =
        Parsers.compare(
                new Parsers.Source("left.p4", "const bit<8> K = 1;", "", "", states),
                new Parsers.Source(
                    "right.p4", "const bit<8> K = 2;", "", "", states.replace("7:", "7..8:")))
            .first();

    assertThat(cause(it)).isNotEmpty().allMatch(line -> line.matches("(left|right).p4:2 .*"));
  }

  @Test
  void aLostAssignmentIsNamedAndNotASelectThatBothLeaveAlike() {
    String states =
        """
        state start {
          meta.m = meta.port;
          transition select(meta.port) { 64: cpu; default: rest; }
        }
        state cpu { transition rest; }
        state rest { pkt.extract(hdr.x); transition accept; }
        """;
    String edited =
        states
            .replace("meta.m = meta.port;", "")
            .replace("(meta.port) { 64", "(meta.port, meta.flag) { (64, true)");
    Explanation it = Parsers.compare(states, edited, "--compare", "all").first();

    assertThat(cause(it)).first().asString().startsWith("left.p4:2 start sets meta.m");
    assertThat(it.left().turns()).isEmpty();
  }

  @Test
  void aNewBlockOfStatementsIsOneEdit() {
    String states = "state start { /**/\n pkt.extract(hdr.x); transition accept; }\n";
    String block = "hdr.p.setValid(); hdr.p.a = 1; hdr.p.b = 2; hdr.y.setValid(); hdr.y.v = 3;";

    assertThat(cause(compare("", "", states, "/**/", block)))
        .last()
        .asString()
        .startsWith("right.p4:1 ");
  }

  @Test
  void anExtractBeforeASelectIsNamedAndNotTheSelect() {
    String states =
        """
        state start {
          pkt.extract(hdr.x); /**/
          transition select(meta.port) { 68: other; default: accept; }
        }
        state other { meta.m = 1; transition accept; }
        """;

    assertThat(cause(compare("", "", states, "/**/", "pkt.extract(hdr.y);")))
        .endsWith("right.p4:2 start reads 1 byte from byte 1 into hdr.y");
  }

  @Test
  void aRunThatIsTooLongToReplayStillHasItsLine() {
    String states =
        """
        state start {
          pkt.extract(hdr.h);
          verify(hdr.h.n > 8000, error.NoMatch);
          pkt.advance((bit<32>) hdr.h.n * 8);
          transition accept;
        }
        """;

    assertThat(
            cause(
                compare("header h_t { bit<13> n; bit<3> r; }", "h_t h;", states, "* 8", "* 8 + 8")))
        .containsExactly(
            "left.p4:4 start has `pkt.advance((bit<32>) hdr.h.n * 8)`",
            "right.p4:4 start has `pkt.advance((bit<32>) hdr.h.n * 8 + 8)`");
  }

  @Test
  void aPieceOfTheWrongSizeIsNamedInARefactoring() {
    String whole =
        """
        state start { pkt.extract(hdr.x); transition select(hdr.x.v) { 0..3: label; } }
        state label { pkt.advance((bit<32>) hdr.x.v * 8); transition end; }
        state end { pkt.extract(hdr.y); transition accept; }
        """;
    String pieces =
        """
        state start { pkt.extract(hdr.x); transition select(hdr.x.v) { 0..3: low; } }
        state low { transition select(hdr.x.v[0:0]) { 1: one; 0: high; } }
        state one { pkt.advance(8); transition high; }
        state high { transition select(hdr.x.v[1:1]) { 1: two; 0: end; } }
        state two { pkt.advance(8); transition end; }
        state end { pkt.extract(hdr.y); transition accept; }
        """;

    assertThat(cause(Parsers.compare(whole, pieces).first()))
        .containsExactly(
            "left.p4:2 label skips 2 bytes from byte 1", "right.p4:5 two skips 1 byte from byte 1");
  }

  @Test
  void aValueThatOneSideBuildsUpIsNotBlamedOnItsInitialiser() {
    String stepwise =
        """
        state start { meta.m = 0; transition first; }
        state first { pkt.extract(hdr.x); meta.m = meta.m + hdr.x.v; transition second; }
        state second { pkt.extract(hdr.y); meta.m = meta.m + hdr.y.v; transition accept; }
        """;
    String atOnce =
        """
        state start { transition both; }
        state both { pkt.extract(hdr.x); pkt.extract(hdr.y); meta.m = hdr.x.v ^ hdr.y.v; transition accept; }
        """;

    assertThat(cause(Parsers.compare(stepwise, atOnce, "--compare", "all").first()))
        .satisfiesExactly(
            left -> assertThat(left).startsWith("left.p4:3 second sets meta.m"),
            right -> assertThat(right).startsWith("right.p4:2 both sets meta.m"));
  }

  @Test
  void aProgramThatDiffersFromItselfIsToldSoWithTheReadAndTheWayOut() {
    String states =
        "state start { pkt.extract(hdr.x);\n transition select(hdr.y.v) { 2: accept; } }\n";
    Parsers.Compared compared = Parsers.compare(states, states);

    assertThat(compared.first().summary()).startsWith("the program differs from itself: ");
    assertThat(cause(compared.first()))
        .hasSize(2)
        .allMatch(line -> line.contains(".p4:2 start reads hdr.y.v, which nothing has written"));
    assertThat(compared.differences().text(false)).contains("--uninitialised zero", "--target");
  }
}
