package octopus.gen.trusted.translate.claim;

import static octopus.gen.trusted.translate.lower.Snippet.parser;
import static octopus.gen.trusted.translate.lower.Snippet.statements;
import static org.assertj.core.api.Assertions.assertThat;

import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;

class RejectedPacketsTest {
  private static Snippet doing(String statements) {
    return statements("header V { bit<8> a; varbit<8> v; }", statements);
  }

  @Test
  void thePayloadOffsetOfARejectedPacketIsCompared() {
    Snippet early = doing("verify(pkt.lookahead<bit<8>>() != 9, error.NoMatch); pkt.advance(8);");
    Snippet late = doing("B b; pkt.extract(b); verify(b.v != 9, error.NoMatch);");
    assertThat(early.agreesWith(late, Level.OUTPUTS)).isTrue();
    assertThat(early.agreesWith(late, Level.ALL)).isFalse();
  }

  @Test
  void howTheReadsAreCutMakesNoDifference() {
    String test = "verify(meta.f, error.NoMatch);";
    assertThat(
            doing("pkt.advance(8); pkt.advance(16);" + test)
                .agreesWith(doing("pkt.advance(24);" + test), Level.ALL))
        .isTrue();
  }

  @Test
  void aVarbitThatIsTooLongConsumesNothing() {
    Snippet tooLong = doing("V v; pkt.extract(v, 16);");
    String fail = "verify(false, error.HeaderTooShort);";
    assertThat(tooLong.agreesWith(doing("bit<24> b = pkt.lookahead<bit<24>>();" + fail), Level.ALL))
        .isTrue();
    assertThat(tooLong.agreesWith(doing("pkt.advance(24);" + fail), Level.ALL)).isFalse();
  }

  @Test
  void theOffsetIsFollowedRoundALoop() {
    String text =
        """
        state start { B b; pkt.extract(b); transition select(b.v) { 0: more; 1: reject; _: accept; } }
        state more { %s transition start; }
        """;
    assertThat(
            parser(text.formatted("pkt.advance(16);"))
                .agreesWith(parser(text.formatted("pkt.advance(8); pkt.advance(8);")), Level.ALL))
        .isTrue();
  }

  @Test
  void aParserThatOnlyRunsShortKeepsNoOffset() {
    assertThat(doing("pkt.extract(hdr.a);").automaton().legend().offset()).isNull();
  }
}
