package octopus.gen.present.deparser;

import static octopus.gen.present.deparser.Switches.ALL;
import static octopus.gen.present.deparser.Switches.findings;
import static octopus.gen.present.deparser.Switches.program;
import static octopus.gen.present.deparser.Switches.roundTrip;
import static octopus.gen.present.deparser.Switches.rules;
import static octopus.gen.present.deparser.Switches.tofino;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import octopus.gen.present.changes.Change;
import octopus.gen.present.changes.Listing;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.translate.deparser.RoundTripClaims;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripFindingsTest {
  private static String reading(String statements) {
    return "state start { " + statements + " transition accept; }";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "p.extract(h.a); if (h.a.x == 1) p.extract(h.s.next); p.extract(h.s.next); p.extract(h.c);",
        "p.extract(h.a); p.extract(h.v, (bit<32>) h.a.x[1:0] * 8); p.extract(h.u.b);",
        "p.extract(h.a); p.extract(h.v, (bit<32>) h.a.x * 8); p.extract(h.u.a);",
        "p.extract(h.a); h.a.x = ~h.a.x; p.extract(h.b); h.a.x = ~h.a.x;",
        "B t; p.extract(t); h.b = t; p.extract(t); h.c = t;",
        "B t; p.extract(t); p.extract(h.c); h.b = t;",
        "m.n = p.lookahead<bit<8>>(); p.advance(0); p.extract(h.b); verify(h.b.z == 0, error.NoMatch);",
        "p.extract(h.c); p.extract(h.b); verify(false, error.NoMatch);"
      })
  void whatComesBackAsItWasIsNoFinding(String statements) {
    assertThat(rules(findings(program(reading(statements), ALL)))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p.extract(h.b); if (h.b.z == 9) h.b.setInvalid();       | dropped h.b when !h.b.isValid()
          B t; p.extract(t);                                      | dropped t
          p.extract(h.u.a); p.extract(h.u.b);                     | dropped h.u.a when !h.u.a.isValid()
          p.extract(h.a); p.extract(h.s[h.a.x]);                  | dropped h.s[...]
          p.extract<B>(_);                                        | skipped in start
          p.extract(h.b); p.advance((bit<32>) h.b.z * 8);         | skipped in start
          p.extract(h.b); p.extract(h.b);                         | overwritten h.b in start
          p.extract(h.c); p.extract(h.b);                         | h.c after h.b
          p.extract(h.s[1]); p.extract(h.s[0]);                   | h.s[1] after h.s[0]
          p.extract(h.a); if (h.a.x == 200) h.a.y = 0;            | rewritten h.a.y
          p.extract(h.b); h.c = h.b;                              | added h.c
          """)
  void eachWayToLoseBitsIsOneFindingWithAPacketThatShowsIt(String statements, String thing) {
    Listing listing = findings(program(reading(statements), ALL));

    assertThat(rules(listing)).isEqualTo("roundtrip " + thing);
    Change change = listing.changes().get(0);
    assertThat(change.emitted().hex()).isNotEqualTo(change.packet().hex());
    assertThat(change.lines()).isNotEmpty();
  }

  @Test
  void aFindingHasTheBytesThatComeOut() {
    String states =
        reading(
            "p.extract(h.a); verify(h.a.x == 0xab && h.a.y == 0xcd, error.NoMatch); h.a.y = 0xef; p.extract(h.b); verify(h.b.z == 1, error.NoMatch);");

    assertThat(findings(program(states, "p.emit(h.a);")).changes())
        .extracting(it -> it.sentence() + ": " + it.packet().hex() + " " + it.emitted().hex())
        .containsExactly(
            "h.a.y is changed by the parser, and emitted with the new value: abcd01 abef",
            "h.b is parsed and never emitted: abcd01 abef");
  }

  @Test
  void aHeaderThatIsEmittedTwiceIsAddedAndOneInEitherArmIsNot() {
    String states = reading("p.extract(h.a); p.extract(h.b);");

    assertThat(rules(findings(program(states, "p.emit(h); p.emit(h.b);"))))
        .isEqualTo("roundtrip added h.b");
    assertThat(
            rules(
                findings(
                    program(
                        states, "if (m.n == 0) p.emit(h); else { p.emit(h.a); p.emit(h.b); }"))))
        .isEmpty();
    assertThat(
            rules(
                findings(
                    program(
                        states, "if (m.n == 0) p.emit(h); else { p.emit(h.b); p.emit(h.a); }"))))
        .isEqualTo("roundtrip h.a after h.b");
  }

  @Test
  void aFieldThatTheDeparserComputesIsLeftOutAndListed() {
    Listing listing =
        findings(program(reading("p.extract(h.a);"), "h.a.y = h.a.x + 1; p.emit(h);"));

    assertThat(rules(listing)).isEmpty();
    assertThat(listing.pair().problem().claim().notCompared())
        .containsExactly(
            new Claim.Omission("h.a.y", "in the round trip, since the deparser computes it"));
  }

  @Test
  void theChipsOwnBytesAreNoFindingAndNoPartOfThePacket() {
    String deparser = "apply { p.emit(h.a); }";

    assertThat(
            rules(
                findings(
                    tofino(
                        "bit<64> x;", "p.extract(i); p.extract(h.b); p.extract(h.a);", deparser))))
        .isEmpty();
    Listing listing =
        findings(
            tofino(
                "bit<64> x;",
                "p.extract(i); p.advance(64); p.advance(8); p.extract(h.a);",
                deparser));
    assertThat(rules(listing)).isEqualTo("roundtrip skipped in start");
    assertThat(listing.changes().get(0).packet().length()).isEqualTo(72);
  }

  @Test
  void aHeaderThatBeginsInThePortMetadataLengthensTheFrame() {
    String deparser = "apply { p.emit(h); }";
    String reads = "p.extract(i); if (i.resubmit_flag == 0) { p.advance(64); } %s p.extract(h.a);";
    Listing listing = findings(tofino("bit<112> x;", reads.formatted(""), deparser));

    assertThat(rules(listing)).isEqualTo("roundtrip added h.a");
    Change change = listing.changes().get(0);
    assertThat(change.sentence()).contains("partly from the target's own bytes");
    assertThat(change.emitted().length()).isEqualTo(change.packet().length() + 64);
    String sound = reads.formatted("else { p.advance(64); }");
    assertThat(findings(tofino("bit<112> x;", sound, deparser)).changes()).isEmpty();
  }

  @Test
  void bitsThatGoOutAnotherWayLeaveTheListIncomplete() {
    Listing listing = findings(program(reading("h.b = p.lookahead<B>(); p.advance(8);"), ALL));

    assertThat(listing.changes()).isEmpty();
    assertThat(listing.proof()).isNull();
    assertThat(listing.shortfall()).contains("comes back as it was");
  }

  @Test
  void aRuleExcusesWhatItNamesAndOnlyWhereItsFormulaHolds() {
    String states =
        """
        state start { p.extract(h.a); transition select(h.a.x) { 1: one; 2: two; default: accept; } }
        state one { p.extract(h.b); transition accept; }
        state two { p.extract(h.b); transition accept; }
        """;
    String program = program(states, "p.emit(h.a);");

    assertThat(rules(findings(program, "--allow", "roundtrip h.b"))).isEmpty();
    assertThat(
            rules(
                findings(
                    program, "--allow", "roundtrip dropped h.b when visited(one) || h.a.x == 2")))
        .isEmpty();
    assertThat(rules(findings(program, "--allow", "roundtrip dropped h.b when right.visited(one)")))
        .isEqualTo("roundtrip dropped h.b");
    assertThat(findings(program, "--allow", "roundtrip added h.b").idle()).hasSize(1);
    assertThatThrownBy(() -> findings(program, "--allow", "roundtrip skipped in three"))
        .hasMessage("the parser has no state 'three'");
  }

  @Test
  void onlyWhatTheLeftSideDoesNotHaveIsAdded() {
    String left = program(reading("p.advance(8); p.extract(h.a);"), ALL);
    String right =
        program(
            "state start { transition skip; } state skip { p.advance(8); p.extract(h.a); transition select(h.a.x) { 77: more; default: accept; } } state more { p.extract(h.c); transition accept; }",
            "p.emit(h.a);");
    TranslatedPair pair = roundTrip(right);

    try (Solver solver = new Solver(pair.problem().terms(), new Progress())) {
      assertThat(
              rules(RoundTripFindings.added(() -> roundTrip(left), pair, solver, new Progress())))
          .isEqualTo("roundtrip dropped h.c");
      assertThat(rules(RoundTripFindings.added(() -> null, pair, solver, new Progress())))
          .isEqualTo("roundtrip dropped h.c\nroundtrip skipped in skip");
    }
  }

  @Test
  void theClaimFailsOnEveryPacketThatDoesNotComeBack() {
    List<String> reads =
        List.of(
            "p.extract(h.a);",
            "p.extract(h.b);",
            "p.extract(h.c);",
            "p.extract(h.s.next);",
            "p.extract(h.s.next);",
            "p.extract(h.u.b);",
            "p.extract(h.u.a);",
            "p.extract(h.v, (bit<32>) p.lookahead<bit<8>>()[0:0] * 8);",
            "p.extract(h.v, (bit<32>) p.lookahead<bit<8>>() * 8);",
            "p.extract(t); h.b = t;",
            "p.extract(t);",
            "h.c = t;",
            "h.c = h.b;",
            "h.b.z = 1;",
            "h.b.setInvalid();",
            "h.b.setValid();",
            "h.s.pop_front(1);",
            "p.advance(8);",
            "p.extract(h.s[p.lookahead<bit<8>>()]);");
    int changed = 0;
    int kept = 0;
    for (int seed = 0; seed < Integer.getInteger("octopus.tries", 150); seed++) {
      Random random = new Random(seed);
      StringBuilder statements = new StringBuilder("B t;");
      for (int count = 1 + random.nextInt(4); count > 0; count--) {
        statements
            .append(random.nextBoolean() ? "if (p.lookahead<bit<8>>() < 2) {" : "{")
            .append(reads.get(random.nextInt(reads.size())))
            .append('}');
      }
      List<String> emits = new ArrayList<>(List.of(ALL.split(" ", -1)));
      Collections.swap(emits, random.nextInt(emits.size()), random.nextInt(emits.size()));
      emits.set(
          random.nextInt(emits.size()),
          "if (h.a.x != 1) " + emits.get(random.nextInt(emits.size())));
      TranslatedPair pair =
          roundTrip(
              program(
                  reading(statements.toString()),
                  random.nextBoolean() ? ALL : String.join("", emits)));
      RoundTripClaims claims = (RoundTripClaims) pair.claims();
      Problem problem = pair.problem();
      for (int packets = 0; packets < 20; packets++) {
        byte[] bytes = new byte[12];
        IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) random.nextInt(4));
        Packet packet = Packet.of(bytes);
        Run plain =
            Run.of(
                problem.terms(),
                claims.deparser().parser().automaton(),
                packet,
                Map.of(),
                List.of());
        boolean holds =
            problem.holdsOf(
                Run.of(problem.terms(), problem.left(), packet, Map.of(), List.of()),
                Run.of(problem.terms(), problem.right(), packet, Map.of(), List.of()));
        if (plain.accepted()
            && !RoundTripFindings.output(claims.deparser(), packet, plain)
                .equals(Bits.of(packet, 0))) {
          assertThat(holds).as("seed %d, packet %s", seed, packet.hex()).isFalse();
          changed++;
        }
        kept += holds && plain.accepted() ? 1 : 0;
      }
    }
    assertThat(changed).isGreaterThan(100);
    assertThat(kept).isGreaterThan(100);
  }
}
