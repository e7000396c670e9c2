package octopus.gen.present.explain;

import static java.util.Objects.requireNonNull;
import static octopus.gen.present.explain.Parsers.compare;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.present.explain.Explanation.Dependence;
import octopus.gen.present.trace.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    assertThat(compared.first().suggestions()).isEmpty();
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

  @Test
  void followingTheSuggestedExceptionsExcusesTheAddedProtocolsAndNothingElse() {
    String before =
        """
        state start {
          pkt.extract(hdr.x);
          transition select(hdr.x.v) {
            0x41: known;
            // first
            // second
            default: accept;
          }
        }
        state known { pkt.extract(hdr.y); transition accept; }
        state added { pkt.extract(hdr.p); transition accept; }
        state also { pkt.extract(hdr.z); transition accept; }
        """;
    String after =
        before.replace("// first", "7: added;").replace("// second", "0x40 &&& 0xf0: also;");
    List<String> options = new ArrayList<>();
    for (Explanation it : compare(before, after, "--differences", "5").differences().list()) {
      it.suggestions().forEach(each -> options.addAll(List.of(each.option(), each.value())));
    }
    String[] excused = options.toArray(String[]::new);

    assertThat(options)
        .hasSize(4)
        .contains("left.accepted && left.hdr.x.isValid() && left.hdr.x.v == 7");
    assertThat(compare(before, after, excused).found()).isNull();
    assertThat(compare(before, after.replace("hdr.y", "hdr.n"), excused).found()).isNotNull();
  }

  @Test
  void noExceptionIsSuggestedThatWouldLeaveOutACounter() {
    String left =
        """
        state start { pkt.extract(hdr.x); transition select(hdr.x.v) { 0: start; 1: accept; } }
        """;
    String right =
        """
        bit<8> n = 0;
        state start {
          pkt.extract(hdr.x);
          n = n + 1;
          transition select(n, hdr.x.v) { (20, _): reject; (_, 0): start; (_, 1): accept; }
        }
        """;
    Differences differences = compare(left, right).differences();

    assertThat(differences.list().get(0).suggestions()).isEmpty();
    assertThat(differences.text(false)).contains("(that state 18 more times)", "n = 0x14");
  }

  @Test
  void noExceptionIsSuggestedOnAFieldThatIsOverwrittenLater() {
    String states =
        """
        state start { pkt.extract(hdr.x); transition select(hdr.x.v) { 3: more; default: accept; } }
        state more { hdr.x.v = 0; transition reject; }
        """;

    String forgetting = ONE_BYTE.replace("transition", "hdr.x.v = 0; transition");

    assertThat(compare(forgetting, states).first().suggestions()).isEmpty();
    assertThat(compare(ONE_BYTE, states).first().suggestions())
        .singleElement()
        .matches(it -> it.value().endsWith("left.hdr.x.v == 3"));
  }

  @ParameterizedTest
  @CsvSource({"'', '', hdr.old=hdr.young", "[2], .next, hdr.old=hdr.young"})
  void followingTheSuggestedMappingPairsARenamedHeader(String size, String next, String mapping) {
    Parsers.Source left =
        new Parsers.Source(
            "left.p4", "pair_t" + size + " old;", ONE_BYTE.replace("hdr.x", "hdr.old" + next));
    Parsers.Source right =
        new Parsers.Source(
            "right.p4", "pair_t" + size + " young;", ONE_BYTE.replace("hdr.x", "hdr.young" + next));

    assertThat(compare(left, right, "--compare", "headers").first().suggestions())
        .containsExactly(new Suggestion("--map", mapping));
    assertThat(compare(left, right, "--compare", "headers", "--map", mapping).found()).isNull();
  }

  @Test
  void aSuggestionIsQuotedForAShell() {
    assertThat(new Suggestion("--map", "hdr.a=hdr.b").quoted()).isEqualTo("--map hdr.a=hdr.b");
    assertThat(new Suggestion("--except", "a[0] == $b'").quoted())
        .isEqualTo("--except 'a[0] == $b'\\'''");
  }
}
