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

  @Test
  void aSecondHeaderHasOtherValues() {
    String both = "pkt.extract(one); pkt.extract(two); meta.x = %s.all.x;";
    Snippet second = bridging("bit<8> x;", both.formatted("two"));
    assertThat(second.meets(second, BY_NAME)).isTrue();
    assertThatThrownBy(() -> second.meets(bridging("bit<8> x;", both.formatted("one")), BY_NAME))
        .hasMessageContaining("a second header has flexible fields");
  }
}
