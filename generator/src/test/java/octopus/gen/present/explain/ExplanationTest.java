package octopus.gen.present.explain;

import static java.util.Objects.requireNonNull;
import static octopus.gen.present.explain.Parsers.compare;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import octopus.gen.present.explain.Explanation.Dependence;
import octopus.gen.present.trace.Span;
import org.junit.jupiter.api.Test;

class ExplanationTest {
  private static final String ONE_BYTE = "state start { pkt.extract(hdr.x); transition accept; }\n";

  private static List<String> dependences(Parsers.Compared compared) {
    return compared.first().dependences().stream().map(Dependence::sentence).toList();
  }

  @Test
  void anOutputThatDiffersNamesTheLineThatLastWroteIt() {
    String states =
        """
        state start {
          meta.m = 0;
          pkt.extract(hdr.x);
          meta.m = hdr.x.v + 1;
          transition accept;
        }
        """;
    Explanation it = compare(states, states.replace("+", "|+|"), "--compare", "outputs").first();

    assertThat(it.summary()).isEqualTo("each side accepts after 1 byte, but meta.m differs");
    assertThat(it.left().turns()).isEmpty();
    assertThat(it.mismatches()).hasSize(1);
    Explanation.Output right = requireNonNull(it.mismatches().get(0).right());
    assertThat(right.value()).isEqualTo("0xff");
    assertThat(right.source()).isEqualTo("last written at right.p4:4 from hdr.x.v = 0xff");
  }

  @Test
  void theFirstSentenceSaysWhatTheLongerSideTakes() {
    String more = ONE_BYTE.replace("transition", "pkt.extract(hdr.p); transition");
    String skips = ONE_BYTE.replace("transition", "pkt.advance(24); transition");

    assertThat(compare(ONE_BYTE, more).first().summary())
        .isEqualTo("both accept, but the right side takes 2 more bytes as hdr.p");
    assertThat(compare(skips, ONE_BYTE).first().summary())
        .isEqualTo("both accept, but the left side skips 3 more bytes");
    assertThat(compare(ONE_BYTE, ONE_BYTE.replace("hdr.x", "hdr.p")).first().summary())
        .isEqualTo("both accept, but the right side takes 1 more byte: hdr.p in place of hdr.x");
    assertThat(
            compare(
                    ONE_BYTE.replace("accept", "reject"),
                    more.replace("accept", "reject"),
                    "--compare",
                    "all")
                .first()
                .summary())
        .isEqualTo("both reject with no error set, but the right side takes 2 more bytes as hdr.p");
  }

  @Test
  void aFailedRequirementShowsTheValuesThatItReads() {
    Explanation it = compare(ONE_BYTE, ONE_BYTE, "--require", "right.hdr.x.v != 7").first();

    assertThat(it.summary()).endsWith("but what is required does not hold");
    assertThat(it.mismatches())
        .extracting(mismatch -> mismatch.path() + "=" + requireNonNull(mismatch.right()).value())
        .containsExactly("hdr.x.v=0x07");
  }

  @Test
  void thePacketIsDecodedAsItWasReadAndNotAsItWasOverwritten() {
    Explanation it =
        compare(
                """
                state start {
                  pkt.extract(hdr.s.next);
                  pkt.extract(hdr.s.next);
                  pkt.extract(hdr.o, 16);
                  verify(hdr.s[1].v == 5 && hdr.o.kind == 6, error.NoMatch);
                  hdr.o.kind = 0;
                  transition accept;
                }
                """,
                "state start { transition reject; }\n")
            .first();

    assertThat(it.left().spans())
        .extracting(Span::name)
        .containsExactly("hdr.s[0]", "hdr.s[1]", "hdr.o");
    assertThat(it.left().spans().get(2).fields())
        .containsExactly(
            new Span.Field("kind", 16, 8, "0x06", "0x06"),
            new Span.Field("data", 24, 16, "0x0000", "0x0000"));
  }

  @Test
  void anInputThatDecidesIsNamedAndOneThatDoesNotIsNot() {
    String states =
        """
        state start {
          pkt.extract(hdr.x);
          meta.m = meta.m + 1;
          transition select(meta.port) { 64: reject; default: accept; }
        }
        """;

    assertThat(dependences(compare(ONE_BYTE, states)))
        .containsExactly("the input meta.port = 0x40, read at right.p4:4");
  }

  @Test
  void aPlainEnumIsShownByTheNameOfItsMember() {
    String states =
        ONE_BYTE.replace(
            "transition accept;",
            "transition select(meta.kind) { kind_t.WAN: reject; _: accept; }");
    Parsers.Compared compared = compare(ONE_BYTE, states);

    assertThat(dependences(compared))
        .containsExactly("the input meta.kind = WAN, read at right.p4:1");
    assertThat(compared.first().suggestions())
        .containsExactly(new Suggestion("--allow", "acceptance when right.took(start, WAN)"));
  }

  @Test
  void onlyTheEntryOfAValueSetThatMatchesIsNamed() {
    String states =
        """
        value_set<bit<8>>(4) blocked;
        state start {
          pkt.extract(hdr.x);
          transition select(hdr.x.v) { blocked: reject; default: accept; }
        }
        """;
    List<Dependence> found = compare(ONE_BYTE, states).first().dependences();

    assertThat(found).isNotEmpty().allMatch(it -> it.kind() == Dependence.Kind.VALUE_SET);
    assertThat(found.stream().map(it -> it.name().substring(0, 10)).distinct()).hasSize(1);
  }

  @Test
  void anUninitialisedValueIsNamedWhereItIsFirstRead() {
    String states =
        """
        state start {
          pkt.extract(hdr.x);
          meta.m = hdr.y.v + 1;
          transition test;
        }
        state test { pkt.extract(hdr.z); transition select(meta.m) { 1: accept; } }
        """;

    assertThat(dependences(compare(states, states)))
        .satisfiesExactly(
            left -> assertThat(left).startsWith("left reads hdr.y.v at left.p4:3 while it is unin"),
            right -> assertThat(right).startsWith("right reads hdr.y.v at right.p4:3"));
  }

  @Test
  void aDifferenceOnTruncatedPacketsAloneIsSaidToBeOne() {
    String peeking =
        ONE_BYTE.replace("pkt.extract", "meta.m = pkt.lookahead<pair_t>().a; pkt.extract");
    String longer = ONE_BYTE.replace("hdr.x", "hdr.p");

    assertThat(compare(ONE_BYTE, peeking).differences().text(false)).contains("only on truncated");
    assertThat(compare(ONE_BYTE, longer).differences().onlyWhenTruncated()).isFalse();
    assertThat(
            compare(ONE_BYTE, ONE_BYTE.replace("accept", "start"))
                .differences()
                .onlyWhenTruncated())
        .isFalse();
  }
}
