package octopus.gen.trusted.translate.block;

import static octopus.gen.trusted.translate.lower.TofinoSnippets.tofino;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TofinoStatesTest {
  private static final String LOOP =
      """
      state start { meta.x = 0; transition tag; }
      %s state tag { pkt.advance(%d); transition push; }
      state push { pkt.extract(hdr.s.next); transition select(hdr.s.last.v) { 1: tag; _: accept; } }
      """;

  @Test
  void aLoopEndsBeforeTheWholeStateThatWouldOverflow() {
    Snippet.Result full = tofino(LOOP.formatted("", 8)).run("0001 0001 0001 0001");
    assertThat(full.ending()).isEqualTo("accept 48");
    assertThat(full.valid()).isEqualTo("hdr.s[0] hdr.s[1] hdr.s[2]");
    assertThat(tofino(LOOP.formatted("", 320)).run(("00".repeat(40) + "01").repeat(4)).ending())
        .isEqualTo("accept 984");
  }

  @Test
  void anAnnotatedStateIsNotMergedWithTheNext() {
    assertThat(tofino(LOOP.formatted("@dontmerge", 8)).run("0001 0001 0001 0001").ending())
        .isEqualTo("accept 56");
  }

  @Test
  void aStateWithTwoExtractsNeedsRoomForBoth() {
    Snippet pairs =
        tofino(
            "state start { pkt.extract(hdr.s.next); pkt.extract(hdr.s.next); transition start; }");
    assertThat(pairs.run("01020304").valid()).isEqualTo("hdr.s[0] hdr.s[1]");
    assertThat(pairs.run("01020304").ending()).isEqualTo("accept 16");
  }

  @Test
  void aSubParsersArgumentsAreCopiedOutWhenItEndsSo() {
    Snippet nested =
        tofino(
            """
        parser Tags(packet_in pkt, inout B[3] s, inout bit<4> last) {
          state start { pkt.extract(s.next); last = s.last.v[3:0]; transition start; }
        }
        """,
            "state start { meta.x = 0; Tags.apply(pkt, hdr.s, meta.x[3:0]); transition accept; }");
    assertThat(nested.run("01020304").value("meta.x")).isEqualTo("0x3");
  }

  @Test
  void whereAKeptLoopOverflowsIsOpen() {
    Snippet kept = tofino(LOOP.formatted("@dont_unroll", 8));
    assertThat(kept.agreesWith(kept, Level.ALL)).isTrue();
    assertThatThrownBy(() -> kept.agreesWith(tofino(LOOP.formatted("@dontmerge", 8)), Level.ALL))
        .hasMessageContaining(
            "what Tofino does where a loop that it keeps runs off a stack, which its sources leave open");
  }

  @Test
  void nextAfterAConstantIndexIsOpenUnlessBothCountsAgree() {
    String states =
        """
        state start { pkt.extract(%s); transition select(hdr.s[0].v) { 1: more; _: accept; } }
        state more { pkt.extract(%s); transition accept; }
        """;
    Snippet indexed = tofino(states.formatted("hdr.s[0]", "hdr.s[1]"));
    assertThat(tofino(states.formatted("hdr.s.next", "hdr.s.next")).agreesWith(indexed, Level.ALL))
        .isTrue();
    Snippet mixed = tofino(states.formatted("hdr.s[0]", "hdr.s.next"));
    assertThat(mixed.agreesWith(mixed, Level.ALL)).isTrue();
    assertThatThrownBy(() -> mixed.agreesWith(indexed, Level.ALL))
        .hasMessageContaining("follows a constant index");
  }

  @Test
  void aHeaderThatIsExtractedAgainTurnsOnTheOrderOfTheCases() {
    String states =
        """
        state start { transition select(pkt.lookahead<bit<8>>()) { %s } }
        state first { pkt.extract(hdr.a); transition second; }
        state second { pkt.extract(hdr.a); transition select(hdr.a.v) { %s _: accept; } }
        state more { pkt.extract(hdr.b); transition accept; }
        """;
    Snippet given = tofino(states.formatted("1: first; 2: second;", "1: more;"));
    assertThat(
            given.agreesWith(
                tofino(states.formatted("1: first; 2: second;", "0: accept; 1: more;")), Level.ALL))
        .isTrue();
    assertThatThrownBy(
            () ->
                given.agreesWith(
                    tofino(states.formatted("2: second; 1: first;", "1: more;")), Level.ALL))
        .hasMessageContaining("a header is extracted again");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      meta.x = 1;                             | meta.x = 2;      | 0x3
      meta.x = 0;                             | meta.x = 2;      | 0x2
      meta.x = 1; meta.x = 4;                 | meta.y = 2;      | 0x4
      meta.x = 1; if (hdr.a.v == 1) { meta.x = 4; } | meta.y = 2; | 0x5
      meta.x = 0x11;                          | meta.x[3:0] = 2; | 0x13
      """)
  void theFirstChipMayOrAWriteIntoAnEarlierStates(String first, String second, String ored) {
    Snippet twice =
        tofino(
            """
        state start { pkt.extract(hdr.a); %s transition select(hdr.a.v) { 1: more; _: accept; } }
        state more { %s transition accept; }
        """
                .formatted(first, second));
    boolean asks =
        twice.automaton().legend().inputs().stream()
            .anyMatch(it -> it.path().equals("rewrite.ors"));
    assertThat(twice.run("01", asks ? Map.of("rewrite.ors", 1) : Map.of()).value("meta.x"))
        .isEqualTo(ored);
    assertThat(twice.run("01").value("meta.x"))
        .isEqualTo(twice.builtFor(Target.TOFINO2).run("01").value("meta.x"));
  }
}
