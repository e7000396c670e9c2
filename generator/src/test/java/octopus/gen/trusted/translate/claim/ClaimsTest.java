package octopus.gen.trusted.translate.claim;

import static octopus.gen.trusted.translate.lower.Snippet.program;
import static octopus.gen.trusted.translate.lower.Snippet.statements;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import octopus.gen.app.compare.Asked;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClaimsTest {
  private static final Snippet LENIENT = statements("const bit<8> K = 4;", "pkt.extract(hdr.a);");
  private static final Snippet STRICT =
      statements(
          "const bit<8> K = 5; const bit<8> FOUR = 4; error { Bad } extern bool toss();",
          "pkt.extract(hdr.b); verify(hdr.b.v == FOUR || meta.f, error.Bad); meta.f = false;");

  private static Question options(String require, String except, String assume) {
    List<Claim.Option> options =
        Asked.options(
            "--compare",
            "acceptance",
            "--require",
            require,
            "--except",
            except,
            "--assume",
            assume);
    options.removeIf(option -> option.value().isEmpty());
    return Question.of(options, null);
  }

  private static Question zeroed(Level level) {
    return new Question(level, List.of(), Semantics.portable(true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ''                           ; ''                                ; ''           ; false
          ''                           ; left.hdr.a.v != FOUR              ; ''           ; true
          ''                           ; left.hdr.a.v > FOUR               ; ''           ; false
          ''                           ; left.accepted && !right.accepted  ; ''           ; true
          ''                           ; right.accepted                    ; ''           ; false
          ''                           ; right.parser_error == error.Bad   ; ''           ; true
          left.hdr.a == right.hdr.b    ; true                              ; ''           ; true
          left.hdr.a.v == 4            ; true                              ; ''           ; false
          left.hdr.a.v == 4            ; true                              ; !left.meta.f ; true
          !right.meta.f                ; ''                                ; right.meta.f ; true
          """)
  void theThreeFormulasMeanWhatTheySay(
      String require, String except, String assume, boolean holds) {
    assertThat(LENIENT.meets(STRICT, options(require, except, assume))).isEqualTo(holds);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          left.hdr.z.v == 1                 ; Headers has no member 'z'
          left.headers.a.v == 1             ; 'left' has no 'headers' here
          hdr.a.v == 1                      ; 'hdr' is not declared
          left.hdr.a.v                      ; expected bool, found bit<8>
          left.hdr.a.v == K                 ; means different things in the two programs
          left.pkt.lookahead<bit<8>>() == 1 ; reads the packet or can reject it
          left.hdr.s.last.v == 1            ; reads the packet or can reject it
          left.hdr.s[left.meta.x].v == 1    ; a value that P4 leaves undefined
          toss()                            ; a claim that calls an extern
          """)
  void aFaultyFormulaIsRefusedAtItsOption(String require, String cause) {
    assertThatThrownBy(() -> LENIENT.against(STRICT, options(require, "", "")))
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            Refusal.class, refusal -> assertThat(refusal.position().file()).isEqualTo("--require"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"left.hdr.a.v == 1", "left.accepted"})
  void anAssumptionCanSeeOnlyInputs(String assume) {
    assertThatThrownBy(() -> LENIENT.against(STRICT, options("", "", assume)))
        .hasMessageStartingWith("'left' has no");
  }

  @Test
  void theOptionsAreRecorded() {
    assertThat(LENIENT.against(STRICT, options("true", "false", "left.meta.f")).claim().options())
        .containsExactly(
            new Claim.Option("compare", "acceptance"),
            new Claim.Option("require", "true"),
            new Claim.Option("except", "false"),
            new Claim.Option("assume", "left.meta.f"));
  }

  @Test
  void aParserThatBranchesOnAnUninitialisedValueDiffersFromItselfUnlessThatIsZero() {
    Snippet careless = statements("bit<8> u; verify(hdr.a.v + u == 0, error.NoMatch);");
    assertThat(careless.agreesWith(careless, Level.ACCEPTANCE)).isFalse();
    assertThat(careless.meets(statements(""), zeroed(Level.ALL))).isTrue();
  }

  @Test
  void onlyTheUsersMetadataStartsAtZero() {
    String text =
        """
        struct Mine { bit<8> v; }
        struct Theirs { bit<8> v; }
        parser Slot<M>(inout M mine, inout Theirs theirs);
        package Top<M>(Slot<M> p);
        parser P(inout Mine mine, inout Theirs theirs) { state start { %s transition accept; } }
        Top(P()) main;
        """;
    Snippet idle = program(text.formatted(""));
    assertThat(idle.meets(program(text.formatted("mine.v = 0;")), zeroed(Level.ALL))).isTrue();
    assertThat(idle.meets(program(text.formatted("theirs.v = 0;")), zeroed(Level.ALL))).isFalse();
  }

  @Test
  void anUnknownLevelIsRefused() {
    assertThat(Level.of("headers")).isEqualTo(Level.HEADERS);
    assertThatThrownBy(() -> Level.of("most")).hasMessageContaining("'most' is not one of");
  }
}
