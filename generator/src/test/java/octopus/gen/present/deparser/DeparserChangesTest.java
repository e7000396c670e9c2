package octopus.gen.present.deparser;

import static octopus.gen.present.deparser.Switches.ALL;
import static octopus.gen.present.deparser.Switches.changes;
import static octopus.gen.present.deparser.Switches.deparsers;
import static octopus.gen.present.deparser.Switches.emitting;
import static octopus.gen.present.deparser.Switches.rules;
import static octopus.gen.present.deparser.Switches.tofino;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import octopus.gen.present.changes.Listing;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.read.source.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeparserChangesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "p.emit(h);",
        "p.emit({h.a, h.s}); p.emit(h.b); p.emit(h.c); p.emit(h.v); p.emit(h.u.b); p.emit(h.u.a);",
        "p.emit(h.a); for (bit<8> i in 0 .. 2) p.emit(h.s[i]); Rest.apply(p, h);",
        "Rest() rest; apply { if (h.a.isValid()) p.emit(h.a); p.emit(h.s); rest.apply(p, h); }",
        "action front() { p.emit(h.a); if (m.n == 1) { p.emit(h.s); return; } p.emit(h.s); } apply { front(); Rest.apply(p, h); }",
        "A kept = h.a; h.a.setInvalid(); p.emit(kept); p.emit(h);",
        "if (m.n > 3) { p.emit(h); return; } p.emit(h);",
        "Twice(false) once; apply { once.apply(p, h.a); p.emit(h.s); Rest.apply(p, h); }"
      })
  void deparsersThatEmitTheSameBitsHaveNoChange(String deparser) {
    String controls =
        """
        control Rest(packet_out o, in H all) { apply { o.emit(all.b); o.emit(all.c); o.emit(all.v); o.emit(all.u); } }
        control Twice(packet_out o, in A one)(bool again) { apply { o.emit(one); if (again) o.emit(one); } }
        """;

    assertThat(rules(changes(emitting(ALL), emitting(deparser).replace("// controls", controls))))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p.emit(h.b);              |                                       | dropped h.b
          p.emit(h.v);              |                                       | dropped h.v
          p.emit(h.s);              |                                       | dropped h.s
          p.emit(h.s);              | p.emit(h.s[0]); p.emit(h.s[1]);       | dropped h.s[2]
          p.emit(h.b);              | if (m.n == 77) p.emit(h.b);           | dropped h.b when right.m.n != 77
          p.emit(h.b);              | B z; z = {1}; p.emit(z); p.emit(h.b); | added own:z
          p.emit(h.b);              | p.emit(h.b); p.emit(h.b);             | added h.b
          p.emit(h.a);              | h.a.y = m.n; p.emit(h.a);             | changed h.a.y
          p.emit(h.b);              | bit<8> t; h.b.z = t; p.emit(h.b);     | changed h.b.z
          p.emit(h.s); p.emit(h.b); p.emit(h.c); | p.emit(h.b); p.emit(h.c); p.emit(h.s); | h.s after h.c
          p.emit(h.s); p.emit(h.b); p.emit(h.c); | p.emit(h.c); p.emit(h.s); p.emit(h.b); | h.c before h.s
          """)
  void oneEditIsOneChange(String old, String edited, String thing) {
    String right = emitting(ALL.replace(old, edited == null ? "" : edited));

    assertThat(rules(changes(emitting(ALL), right))).isEqualTo("deparser " + thing);
  }

  @Test
  void aFieldOfATypeIsOneChangeForAllItsHeaders() {
    String right =
        emitting(ALL)
            .replace("header A { bit<8> x; bit<8> y; }", "header A { bit<8> x; bit<16> y; }");

    Listing listing = changes(emitting(ALL), right);

    assertThat(listing.changes())
        .singleElement()
        .satisfies(it -> assertThat(it.outputs()).containsExactlyInAnyOrder("h.a.y", "h.u.a.y"));
  }

  @Test
  void headersArePairedAsOutputsAre() {
    String renamed = emitting(ALL.replace("h.c", "h.d")).replace("B c;", "B d;");
    String split =
        emitting(ALL.replace("p.emit(h.a);", "p.emit(h.a); p.emit(h.e);"))
            .replace("struct H { A a;", "header X { bit<8> x; } struct H { X a; B e;");

    assertThat(rules(changes(emitting(ALL), renamed)))
        .isEqualTo("deparser added h.d\ndeparser dropped h.c");
    assertThat(rules(changes(emitting(ALL), renamed, "--map", "h.c=h.d"))).isEmpty();
    assertThat(rules(changes(emitting(ALL), renamed, "--ignore", "h.c", "--ignore", "h.d")))
        .isEmpty();
    assertThat(rules(changes(emitting(ALL), split, "--map", "h.a.y=h.e.z"))).isEmpty();
    assertThat(rules(changes(emitting(ALL), emitting(ALL), "--map", "h.b=h.c", "--map", "h.c=h.b")))
        .isNotEmpty();
  }

  @Test
  void aRuleExcusesOnlyWhereItsFormulaHolds() {
    String right = emitting(ALL.replace("p.emit(h.b);", "if (m.n < 7) p.emit(h.b);"));

    assertThat(
            rules(
                changes(
                    emitting(ALL), right, "--allow", "deparser dropped h.b when right.m.n >= 7")))
        .isEmpty();
    assertThat(
            rules(
                changes(
                    emitting(ALL), right, "--allow", "deparser dropped h.b when right.m.n > 7")))
        .isEqualTo("deparser dropped h.b when right.m.n >= 7");
  }

  @Test
  void aHeaderWhoseFieldsMayAllChangeMustStillBeInItsPlace() {
    String right = emitting(ALL.replace("p.emit(h.b); p.emit(h.c);", "p.emit(h.c); p.emit(h.b);"));

    assertThat(rules(changes(emitting(ALL), right, "--allow", "deparser changed h.b, changed h.c")))
        .isEqualTo("deparser h.c before h.b");
  }

  @Test
  void aRuleThatIsNotNeededIsIdleAndChangesNothing() {
    Listing listing =
        changes(
            emitting(ALL),
            emitting(ALL),
            "--allow",
            "deparser dropped h.b, added h.c, h.a after h.c");

    assertThat(listing.changes()).isEmpty();
    assertThat(listing.idle()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          deparser dropped h.nothing             | neither deparser has a header or field 'h.nothing'
          deparser skipped in start              | a deparser rule cannot name 'skipped in start'
          deparser h.a when left.visited(start)  | a deparser rule can only ask about the headers and metadata
          """)
  void aWrongRuleIsRefused(String rule, String message) {
    assertThatThrownBy(() -> changes(emitting(ALL), emitting(ALL), "--allow", rule))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          table t {} apply { t.apply(); } | a table is not supported
          exit;                           | is not supported in a deparser
          p.emit(m);                      | 'emit' needs headers, not M
          verify(m.n == 0, error.NoMatch); | a statement that can stop a deparser is not supported
          """)
  void whatIsNotUnderstoodIsRefusedByItsPlace(String deparser, String message) {
    assertThatThrownBy(() -> changes(emitting(ALL), emitting(deparser)))
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            Refusal.class, it -> assertThat(it.position().line()).isEqualTo(10));
  }

  @Test
  void twoDeparsersAreTheSameTextOnlyIfAllThatTheyUseIs() {
    String left =
        emitting("table t { key = { m.n: exact; } } apply { t.apply(); Sub.apply(p, h); }")
            .replace(
                "// controls",
                "const bit<8> K = 1; const bit<8> L = 2; control Sub(packet_out o, in H h) { apply { if (h.a.x == K) o.emit(h); } }");

    assertThat(same(left, "\n\n" + left.replace("L = 2", "L = 3").replace("accept", "reject")))
        .isTrue();
    assertThat(same(left, left.replace("K = 1", "K = 2"))).isFalse();
    assertThat(same(left, left.replace("exact", "lpm"))).isFalse();
    assertThat(same(left, left.replace("bit<8> z", "@padding bit<8> z"))).isFalse();
    assertThat(same(left, left, "--map", "h.b=h.c")).isFalse();
  }

  private static boolean same(String left, String right, String... options) {
    Pairing pairing = deparsers(left, right, options);
    return pairing.hasSameDeparsers(pairing.pairs().get(0));
  }

  @Test
  void aChecksumIsASumAndAMirrorIsListedAsNotCompared() {
    String deparser =
        "Checksum() c; Mirror() o; apply { o.emit(1, h.b); h.a.s = c.update(%s); p.emit(h.a); }";
    Function<String, String> summing =
        words -> tofino("bit<16> x; bit<16> y; bit<16> s;", "", deparser.formatted(words));

    Listing same = changes(summing.apply("{h.a.x, h.a.y}"), summing.apply("{h.a.y, 16w0, h.a.x}"));

    assertThat(rules(same)).isEmpty();
    assertThat(same.pair().problem().claim().notCompared())
        .extracting(Claim.Omission::path)
        .contains("Mirror.emit()");
    assertThat(rules(changes(summing.apply("{h.a.x, h.a.y}"), summing.apply("{h.a.x}"))))
        .isEqualTo("deparser changed h.a.s");
    assertThat(rules(changes(summing.apply("{h.a.x}"), summing.apply("{h.a.x}, true"))))
        .isEqualTo("deparser changed h.a.s when right.h.a.x == 0xffff");
  }

  @Test
  void flexibleFieldsGoByNameWhenThatIsAskedFor() {
    Function<String, String> with = fields -> tofino(fields, "", "apply { p.emit(h.a); }");
    String left = with.apply("bit<8> k; @flexible bit<9> x; @flexible bit<3> y;");
    String swapped = with.apply("@flexible bit<3> y; bit<8> k; @flexible bit<9> x;");
    String grown =
        with.apply("bit<8> k; @flexible bool n; @flexible bit<9> x; @flexible bit<3> y;");

    assertThat(rules(changes(left, swapped))).isEqualTo("deparser changed h.a.y");
    assertThat(rules(changes(left, swapped, "--flexible-by-name", "true"))).isEmpty();
    assertThat(rules(changes(left, grown, "--flexible-by-name", "true")))
        .isEqualTo("deparser changed h.a.n");
  }

  @Test
  void theRulesOfRandomEditsExcuseThoseAndNoFurtherOne() {
    for (int seed = 0; seed < Integer.getInteger("octopus.tries", 20); seed++) {
      Random random = new Random(seed);
      List<String> emits = new ArrayList<>(List.of("h.a", "h.s", "h.b", "h.c", "h.u.a"));
      String left = emittingEach(emits);
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        edit(emits, random);
      }
      String right = emittingEach(emits);
      String rules =
          changes(left, right).changes().stream()
              .map(it -> it.rules().get(0).text())
              .collect(Collectors.joining("\n"));
      edit(emits, random);
      String further = emittingEach(emits);

      assertThat(rules(changes(left, right, "--allow", rules))).as("seed %d", seed).isEmpty();
      if (!further.equals(right) && isBeyond(left, right, further, emits)) {
        assertThat(rules(changes(left, further, "--allow", rules)))
            .as("seed %d", seed)
            .isNotEmpty();
      }
    }
  }

  /** An edit that takes an earlier one back may well be excused. */
  private static boolean isBeyond(String left, String right, String further, List<String> emits) {
    boolean dropsMore = further.length() < right.length();
    for (String first : emits) {
      for (String second : emits) {
        Predicate<String> inOrder =
            text -> text.indexOf("emit(" + first + ")") < text.indexOf("emit(" + second + ")");
        dropsMore |= inOrder.test(left) && inOrder.test(right) && !inOrder.test(further);
      }
    }
    return dropsMore;
  }

  private static void edit(List<String> emits, Random random) {
    String taken = emits.remove(random.nextInt(emits.size()));
    if (random.nextInt(3) > 0) {
      emits.add(random.nextInt(emits.size() + 1), taken);
    }
  }

  private static String emittingEach(List<String> headers) {
    return emitting(
        headers.stream().map(it -> "p.emit(" + it + ");").collect(Collectors.joining()));
  }
}
