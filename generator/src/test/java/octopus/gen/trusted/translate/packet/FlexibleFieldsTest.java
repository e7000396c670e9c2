package octopus.gen.trusted.translate.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import octopus.gen.trusted.translate.claim.ClaimOption;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Question;
import octopus.gen.trusted.translate.lower.Snippet;
import octopus.gen.trusted.translate.lower.TofinoSnippets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlexibleFieldsTest {
  private static final Question BY_NAME =
      Question.of(List.of(ClaimOption.FLEXIBLE_BY_NAME.with(true)), null);

  private static Snippet bridging(String fields, String statements) {
    return TofinoSnippets.tofino(
        "@flexible struct Carried { " + fields + " } header Bridge { bit<8> kind; Carried all; }",
        "Bridge one; Bridge two; state start { "
            + statements
            + " pkt.extract(hdr.a); transition accept; }");
  }

  @Test
  void aNewOrMovedFieldChangesNothingElse() {
    String reading = "pkt.extract(one); meta.x = one.all.x; meta.y = one.kind;";
    Snippet before = bridging("bit<8> x; bool f;", reading);
    Snippet after = bridging("bit<3> added; bool f; bit<8> x;", reading);
    assertThat(before.meets(after, BY_NAME)).isTrue();
    assertThat(before.agreesWith(after, Level.ALL)).isFalse();
  }

  @Test
  void anotherFieldIsAnotherValue() {
    String fields = "bit<8> x; bit<8> y;";
    Snippet first = bridging(fields, "pkt.extract(one); meta.x = one.all.x;");
    assertThat(first.meets(bridging(fields, "pkt.extract(one); meta.x = one.all.y;"), BY_NAME))
        .isFalse();
    assertThat(
            first.meets(
                bridging(fields, "meta.x = pkt.lookahead<Bridge>().all.x; pkt.extract<Bridge>(_);"),
                BY_NAME))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "pkt.extract(y); pkt.extract(z); pkt.extract(hdr.a);, true",
    "pkt.extract(z); pkt.extract(y); pkt.extract(hdr.a);, false",
    "pkt.extract(y); pkt.extract(hdr.a);, false",
    "pkt.extract(y); z = pkt.lookahead<Z>(); pkt.extract(hdr.a);, false",
    "pkt.extract(y); pkt.extract(hdr.a); pkt.extract(z);, false"
  })
  void headersThatTakeNoBitsAreStillReadInTheirPlaces(String reads, boolean same) {
    String types = "@flexible header Y { bit<3> f; %s } @flexible header Z { bit<9> g; }";
    String start = "Y y; Z z; state start { %s transition accept; }";
    Snippet before =
        TofinoSnippets.tofino(
            types.formatted("bool dropped;"),
            start.formatted("pkt.extract(y); pkt.extract(z); pkt.extract(hdr.a);"));
    Snippet after = TofinoSnippets.tofino(types.formatted(""), start.formatted(reads));
    assertThat(before.meets(after, BY_NAME)).isEqualTo(same);
  }

  @Test
  void aSecondHeaderHasOtherValues() {
    String both = "pkt.extract(one); pkt.extract(two); meta.x = %s.all.x;";
    Snippet second = bridging("bit<8> x;", both.formatted("two"));
    assertThat(second.meets(second, BY_NAME)).isTrue();
    assertThatThrownBy(() -> second.meets(bridging("bit<8> x;", both.formatted("one")), BY_NAME))
        .hasMessageContaining("a second header has flexible fields");
  }
}
