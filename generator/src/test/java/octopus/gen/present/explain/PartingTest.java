package octopus.gen.present.explain;

import static octopus.gen.present.explain.Parsers.compare;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.model.automaton.Side;
import org.junit.jupiter.api.Test;

class PartingTest {
  private static final String TWO_WAYS =
      """
      state start {
        pkt.extract(hdr.x);
        transition select(hdr.x.v) {
          1: one;
          2: two;
          default: accept;
        }
      }
      state one { pkt.extract(hdr.y); transition select(hdr.y.v) { 7: accept; } }
      state two { pkt.extract(hdr.p); transition accept; }
      """;

  private static List<String> turns(Explanation explanation) {
    List<String> turns = new ArrayList<>();
    for (Side side : Side.values()) {
      for (Explanation.Turn turn : explanation.route(side).turns()) {
        turns.add(Printable.line(turn.position()) + " " + turn.sentence());
      }
    }
    return turns;
  }

  @Test
  void aRemovedCaseIsBlamedWithTheValueThatTookIt() {
    Explanation it = compare(TWO_WAYS, TWO_WAYS.replace("2: two;", "")).first();

    assertThat(it.summary())
        .isEqualTo("both accept, but the left side takes 2 more bytes as hdr.p");
    assertThat(turns(it))
        .containsExactly(
            "left.p4:5 start goes to two, as hdr.x.v = 0x02",
            "right.p4:6 start accepts, as hdr.x.v = 0x02");
  }

  @Test
  void aCaseWithAnotherTargetIsBlamedAndNotTheSelectAfterIt() {
    Explanation it = compare(TWO_WAYS, TWO_WAYS.replace("2: two;", "2: one;")).first();

    assertThat(turns(it))
        .contains(
            "left.p4:5 start goes to two, as hdr.x.v = 0x02",
            "right.p4:5 start goes to one, as hdr.x.v = 0x02");
  }

  @Test
  void aTransitionOfAStateThatDoesNothingElseIsBlamed() {
    String states = TWO_WAYS.replace("2: two;", "2: via;") + "state via { transition two; }\n";

    assertThat(
            turns(compare(states, states.replace("transition two", "transition accept")).first()))
        .containsExactly("left.p4:11 via goes to two", "right.p4:11 via accepts");
  }

  @Test
  void aLostExtractIsBlamedAndNotTheSelectThatLeadsToIt() {
    Explanation it = compare(TWO_WAYS, TWO_WAYS.replace("pkt.extract(hdr.p);", "")).first();

    assertThat(turns(it))
        .contains("left.p4:10 two reads 2 bytes from byte 1 into hdr.p")
        .contains("right.p4:10 two accepts");
  }

  @Test
  void thePlaceIsFoundWhenTheParsersAreCutIntoOtherStatesAndHeaders() {
    Explanation it =
        compare(
                """
                state start {
                  pkt.extract(hdr.p);
                  transition select(hdr.p.a, hdr.p.b) {
                    (1, 5): accept;
                    (1, 6): accept;
                  }
                }
                """,
                """
                state start { pkt.extract(hdr.x); transition check; }
                state check { transition select(hdr.x.v) { 1: more; } }
                state more { pkt.extract(hdr.y); transition last; }
                state last {
                  transition select(hdr.y.v) { 5: accept; }
                }
                """)
            .first();

    assertThat(turns(it))
        .satisfiesExactly(
            left -> assertThat(left).startsWith("left.p4:5 start accepts").contains("b = 0x06"),
            right ->
                assertThat(right)
                    .isEqualTo("right.p4:5 last rejects with NoMatch, as hdr.y.v = 0x06"));
  }

  @Test
  void aHarmlessDifferenceEarlyOnThePathIsPassedOver() {
    Explanation it =
        compare(
                """
                state start { pkt.extract(hdr.x); transition select(hdr.x.v) { 0..3: next; } }
                state next { pkt.extract(hdr.y); transition select(hdr.y.v) { 1: accept; } }
                """,
                """
                state start { pkt.extract(hdr.x); transition select(hdr.x.v) { 0: on; 1..3: on; } }
                state on { pkt.extract(hdr.y); transition select(hdr.y.v) { 1..2: accept; } }
                """)
            .first();

    assertThat(turns(it))
        .containsExactly(
            "left.p4:2 next rejects with NoMatch, as hdr.y.v = 0x02",
            "right.p4:2 on accepts, as hdr.y.v = 0x02");
  }

  @Test
  void aHeaderOfAnotherSizeIsBlamedOnTheExtract() {
    String states = "state start {\n pkt.extract(hdr.h);\n transition accept; }\n";
    Explanation it =
        compare(
                new Parsers.Source("left.p4", "byte_t h;", states),
                new Parsers.Source("right.p4", "pair_t h;", states))
            .first();

    assertThat(turns(it))
        .containsExactly(
            "left.p4:2 start reads 1 byte from byte 0 into hdr.h",
            "right.p4:2 start reads 2 bytes from byte 0 into hdr.h");
  }

  @Test
  void aComputedLengthIsShownWithTheFieldThatItCameFrom() {
    String states =
        """
        state start {
          pkt.extract(hdr.x);
          pkt.advance((bit<32>) hdr.x.v * 8);
          transition accept;
        }
        """;
    Explanation it = compare(states, states.replace("hdr.x.v", "(hdr.x.v & 0xfe)")).first();

    assertThat(turns(it))
        .satisfiesExactly(
            left -> assertThat(left).startsWith("left.p4:3").endsWith("read = 8, hdr.x.v = 0x01"),
            right ->
                assertThat(right).startsWith("right.p4:3").endsWith("read = 0, hdr.x.v = 0x01"));
  }

  @Test
  void aSelectOnALookaheadShowsTheBitsThatItSaw() {
    String states =
        "state start { transition select(pkt.lookahead<bit<8>>()) { 4: accept; 6: accept; } }\n";

    assertThat(turns(compare(states, states.replace("6: accept;", "")).first()))
        .contains("left.p4:1 start accepts, as lookahead = 0x06");
  }

  @Test
  void aKeyThatWasComputedNamesTheLineThatSetIt() {
    String states =
        """
        state start {
          pkt.extract(hdr.x);
          meta.m = hdr.x.v + 1;
          transition test;
        }
        state test { transition select(meta.m) { 3: accept; } }
        """;

    assertThat(turns(compare(states, states.replace("+ 1", "+ 2")).first()))
        .anyMatch(turn -> turn.startsWith("right.p4:6") && turn.endsWith("(set at right.p4:3)"));
  }

  @Test
  void eachAddedProtocolIsOneDifferenceHoweverItIsReached() {
    String before =
        """
        state start { pkt.extract(hdr.x); transition select(hdr.x.v) { 9: tag; default: kind; } }
        state tag { pkt.extract(hdr.s[0]); transition kind; }
        state kind {
          pkt.extract(hdr.y);
          transition select(hdr.y.v) {
            // first
            // second
            default: accept;
          }
        }
        state small { pkt.extract(hdr.z); transition select(hdr.z.v) { 0: large; 1: accept; } }
        state large { pkt.extract(hdr.p); transition accept; }
        """;
    String after = before.replace("// first", "1: small;").replace("// second", "2: large;");

    assertThat(compare(before, after, "--differences", "10").differences().list())
        .extracting(it -> it.right().turns().get(0).position().line())
        .containsExactlyInAnyOrder(6, 7);
    assertThat(compare(before, after).differences().list()).hasSize(1);
  }
}
