package octopus.gen.present.explain;

import static octopus.gen.present.explain.Parsers.compare;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuggestionsTest {
  private static final String ONE_BYTE = "state start { pkt.extract(hdr.x); transition accept; }\n";

  /** The kind is in hdr.x, or after a tag in hdr.y. */
  private static final String TAGGED =
      """
      bit<8> kind;
      state start {
        pkt.extract(hdr.x);
        kind = hdr.x.v;
        transition select(kind) { 9: tag; default: sort; }
      }
      state tag { pkt.extract(hdr.y); kind = hdr.y.v; transition sort; }
      state sort {
        transition select(kind) {
          1: known;
          // added
          default: accept;
        }
      }
      state known { pkt.extract(hdr.z); transition accept; }
      state added { pkt.extract(hdr.p); transition accept; }
      """;

  private static String[] options(Explanation explanation) {
    assertThat(explanation.suggestions()).isNotEmpty();
    return explanation.suggestions().stream()
        .flatMap(it -> List.of(it.option(), it.value()).stream())
        .toArray(String[]::new);
  }

  @Test
  void aRuleCoversEveryWayToItsCase() {
    String after = TAGGED.replace("// added", "2: added;");
    String[] options = options(compare(TAGGED, after).first());

    assertThat(options[1]).endsWith(" when right.took(sort, 2)");
    assertThat(compare(TAGGED, after, options).found()).isNull();
    assertThat(compare(TAGGED, after.replace("hdr.z", "hdr.p"), options).found()).isNotNull();
  }

  @Test
  void aRuleLeavesASecondChangeToBeFound() {
    String before =
        """
        state start {
          pkt.extract(hdr.x);
          transition select(hdr.x.v) { 1: one; 2: two; }
        }
        state one { pkt.extract(hdr.y); transition select(hdr.y.v) { 7: accept; } }
        state two { pkt.extract(hdr.y); transition select(hdr.y.v) { 7: accept; } }
        """;
    String after = before.replace("7: accept", "7: reject");

    Explanation first = compare(before, after).first();
    Explanation second = compare(before, after, options(first)).first();

    assertThat(List.of(first, second))
        .extracting(it -> it.left().turns().get(0).state())
        .containsExactlyInAnyOrder("one", "two");
  }

  @Test
  void aRuleForANewVerifyNamesItsError() {
    String after =
        TAGGED.replace("kind = hdr.y.v;", "verify(hdr.y.v < 200, error.NoMatch); kind = hdr.y.v;");
    String[] options = options(compare(TAGGED, after).first());

    assertThat(options[1]).isEqualTo("acceptance when right.rejected(tag, NoMatch)");
    assertThat(compare(TAGGED, after, options).found()).isNull();
  }

  @Test
  void aRuleForAHeaderOfAnotherSizeNamesItsState() {
    String after = TAGGED.replace("hdr.z", "hdr.p");
    String[] options = options(compare(TAGGED, after).first());

    assertThat(options).containsExactly("--allow", "acceptance, payload when right.visited(known)");
    assertThat(compare(TAGGED, after, options).found()).isNull();
  }

  @Test
  void noRuleIsSuggestedThatWouldExcuseEveryPacket() {
    assertThat(compare(ONE_BYTE, ONE_BYTE.replace("hdr.x", "hdr.p")).first().suggestions())
        .isEmpty();
  }

  @Test
  void aRuleAlsoSettlesThePacketsThatBothSidesReject() {
    String before = TAGGED.replace("default: accept;", "");
    String after = before.replace("// added", "2: added;");
    String[] options = options(compare(before, after, "--compare", "all").first());

    assertThat(compare(before, after, "--compare", "all", options[0], options[1]).found()).isNull();
  }

  @Test
  void followingTheSuggestedRulesExcusesTheAddedProtocolsAndNothingElse() {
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

    assertThat(options).hasSize(4).contains("acceptance, payload when right.took(start, 7)");
    assertThat(compare(before, after, excused).found()).isNull();
    assertThat(compare(before, after.replace("hdr.y", "hdr.n"), excused).found()).isNotNull();
  }

  @Test
  void aRuleAboutACounterNamesTheCaseThatTestsIt() {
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

    assertThat(options(differences.list().get(0))[1]).endsWith(" when right.took(start, (20, _))");
    assertThat(differences.text(false)).contains("(that state 18 more times)", "n = 0x14");
  }

  @Test
  void aRuleHoldsAlthoughItsKeyIsOverwrittenLater() {
    String states =
        """
        state start { pkt.extract(hdr.x); transition select(hdr.x.v) { 3: more; default: accept; } }
        state more { hdr.x.v = 0; transition reject; }
        """;

    String forgetting = ONE_BYTE.replace("transition", "hdr.x.v = 0; transition");

    String[] options = options(compare(forgetting, states).first());

    assertThat(options[1]).endsWith(" when right.took(start, 3)");
    assertThat(compare(forgetting, states, options).found()).isNull();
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

  @Test
  void followingTheSuggestedMappingPairsARenamedValueSet() {
    String states =
        """
        value_set<bit<8>>(2) old;
        state start { pkt.extract(hdr.x); transition select(hdr.x.v) { old: accept; } }
        """;
    String renamed = states.replace("old", "young");
    String[] options = options(compare(states, renamed).first());

    assertThat(options).containsExactly("--map", "old=young");
    assertThat(compare(states, renamed, options).found()).isNull();
  }

  @Test
  void followingTheSuggestedMappingPairsARenamedInput() {
    Parsers.Source left = withMetadata("old", "transition select(meta.old) { 3: accept; }");
    Parsers.Source right = withMetadata("young", "transition select(meta.young) { 3: accept; }");
    String[] options = options(compare(left, right).first());

    assertThat(options).containsExactly("--map", "meta.old=meta.young");
    assertThat(compare(left, right, options).found()).isNull();
  }

  @Test
  void metadataWithNoPartnerIsOfferedAMappingOrElseToBeIgnored() {
    Parsers.Source left = withMetadata("old", "meta.old = 1; transition accept;");
    Parsers.Source right = withMetadata("young", "meta.young = 1; transition accept;");
    Parsers.Source idle = withMetadata("young", "transition accept;");

    assertThat(compare(left, right, "--compare", "outputs").first().suggestions())
        .containsExactly(new Suggestion("--map", "meta.old=meta.young"));
    assertThat(compare(left, idle, "--compare", "outputs").first().suggestions())
        .containsExactly(new Suggestion("--ignore", "meta.old"));
  }

  private static Parsers.Source withMetadata(String field, String body) {
    return new Parsers.Source(
        field + ".p4", "", "", "bit<8> " + field + ";", "state start { " + body + " }\n");
  }
}
