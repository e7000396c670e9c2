package octopus.gen.present.explain;

import static java.util.Objects.requireNonNull;
import static octopus.gen.present.explain.Parsers.compare;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.model.automaton.Side;
import org.junit.jupiter.api.Test;

class CauseTest {
  /** The bits, and then what each side does about them. */
  private static List<String> cause(String left, String right, String... options) {
    Cause cause = requireNonNull(compare(left, right, options).first().cause());
    List<String> lines = new ArrayList<>(List.of(cause.headline()));
    for (Side side : Side.values()) {
      cause
          .turns(side)
          .forEach(it -> lines.add(Printable.line(it.position()) + " " + it.sentence()));
    }
    return lines;
  }

  @Test
  void aKeyThatOneSideLacksIsNamedAndNotTheOneThatBothTest() {
    String states =
        """
        state start {
          pkt.extract(hdr.p);
          transition select(hdr.p.a, hdr.p.b) {
            (5, 0): accept;
            default: reject;
          }
        }
        """;

    assertThat(cause(states, states.replace("(5, 0)", "(5, _)")))
        .satisfiesExactly(
            bits -> assertThat(bits).startsWith("hdr.p.b = "),
            left -> assertThat(left).isEqualTo("left.p4:4 start tests hdr.p.b == 0"),
            right -> assertThat(right).isEqualTo("right.p4:4 start does not test hdr.p.b"));
  }

  @Test
  void aCaseWithAnotherValueIsNamedOnBothSides() {
    String states =
        """
        state start {
          pkt.extract(hdr.x);
          transition select(hdr.x.v) {
            1: accept;
            6: accept;
          }
        }
        """;

    assertThat(cause(states, states.replace("6:", "7:")))
        .contains("left.p4:5 start tests hdr.x.v == 6", "right.p4:5 start tests hdr.x.v == 7");
  }

  @Test
  void aWordLeftOutOfASumIsNamedWithTheStateThatLeavesItOut() {
    String states =
        """
        bit<8> sum;
        state start { pkt.extract(hdr.x); sum = hdr.x.v; transition body; }
        state body { pkt.extract(hdr.p); sum = sum + hdr.p.a + hdr.p.b; transition end; }
        state end { pkt.extract(hdr.y); verify(sum == hdr.y.v, error.NoMatch); transition accept; }
        """;

    assertThat(cause(states, states.replace(" + hdr.p.b", "")))
        .endsWith(
            "left.p4:3 body takes hdr.p.b into sum", "right.p4:3 body leaves hdr.p.b out of sum");
  }

  private static final String COUNTING =
      """
      bit<8> n;
      state start { n = 0; transition next; }
      state next {
        pkt.extract(hdr.x);
        transition select(hdr.x.v) { 0: end; 1: short; 2: long; }
      }
      state short { n = n + 1; transition next; }
      state long { pkt.extract(hdr.y); n = n + 2; transition next; }
      state end { transition select(n) { 3: accept; } }
      """;

  @Test
  void aCounterIsFollowedBackToTheStepAtWhichItWentWrong() {
    assertThat(cause(COUNTING, COUNTING.replace("n + 2", "n + 3")))
        .anyMatch(it -> it.startsWith("left.p4:8 long sets n to"))
        .anyMatch(it -> it.startsWith("right.p4:8 long sets n to"));
  }

  @Test
  void aCountThatIsLeftOutIsNamedInTheStateThatLacksIt() {
    assertThat(cause(COUNTING, COUNTING.replace("n = n + 1;", "")))
        .anyMatch(it -> it.startsWith("left.p4:7 short sets n to"))
        .contains("right.p4:7 short leaves n as it is");
  }

  @Test
  void aWrongIndexShowsAsATestOfAnotherElement() {
    String states =
        """
        state start { pkt.extract(hdr.s.next); transition second; }
        state second {
          pkt.extract(hdr.s.next);
          transition select(hdr.s.last.v) { 9: accept; }
        }
        """;

    assertThat(cause(states, states.replace(".last", "[0]")))
        .endsWith(
            "left.p4:4 second tests hdr.s[1].v == 9", "right.p4:4 second does not test hdr.s[1].v");
  }

  @Test
  void anOutputIsFollowedBackThroughTheVariablesThatItCameFrom() {
    String states =
        """
        bit<8> kept;
        state start { pkt.extract(hdr.p); kept = hdr.p.a; transition end; }
        state end { pkt.extract(hdr.x); meta.m = kept + 1; transition accept; }
        """;

    assertThat(cause(states, states.replace("hdr.p.a", "hdr.p.b"), "--compare", "outputs"))
        .anyMatch(it -> it.matches("right.p4:2 start sets kept to .*, as hdr.p.b = .*"));
  }

  @Test
  void aLostExtractIsNamedInItsOwnState() {
    String states =
        """
        state start { pkt.extract(hdr.x); transition middle; }
        state middle { pkt.extract(hdr.p); transition end; }
        state end { pkt.extract(hdr.y); transition accept; }
        """;

    assertThat(cause(states, states.replace("pkt.extract(hdr.p);", "")))
        .endsWith("right.p4:2 middle does not read hdr.p");
  }

  @Test
  void aLostExtractIsNotBlamedOnTheSelectThatReadsItsHeader() {
    String states =
        """
        state start { pkt.extract(hdr.x); transition middle; }
        state middle { pkt.extract(hdr.p); transition select(hdr.p.a) { 6: end; default: accept; } }
        state end { pkt.extract(hdr.y); transition accept; }
        """;

    assertThat(cause(states, states.replace("pkt.extract(hdr.p);", "")))
        .endsWith("right.p4:2 middle does not read hdr.p");
  }

  @Test
  void aLostExtractComesBeforeATestOfItsUnwrittenField() {
    String states =
        """
        state start { pkt.extract(hdr.x); transition middle; }
        state middle { pkt.extract(hdr.p); transition select(hdr.p.a, hdr.x.v) { (6, 1): end; _: idle; } }
        state end { pkt.extract(hdr.y); transition accept; }
        state idle { transition accept; }
        """;

    assertThat(cause(states, states.replace("pkt.extract(hdr.p);", "")))
        .endsWith("right.p4:2 middle does not read hdr.p");
  }

  @Test
  void aTestThatTheAssumptionSettlesIsPassedOver() {
    String left = "state start { pkt.extract(hdr.x); transition select(hdr.x.v) { 1: accept; } }\n";
    String right =
        """
        state start { transition select(meta.port) { 9: reject; default: body; } }
        state body { pkt.extract(hdr.x); transition select(hdr.x.v) { 1..2: accept; } }
        """;

    assertThat(cause(left, right, "--assume", "left.meta.port == 0"))
        .noneMatch(it -> it.contains("meta.port"))
        .anyMatch(it -> it.startsWith("right.p4:2 body tests"));
  }
}
