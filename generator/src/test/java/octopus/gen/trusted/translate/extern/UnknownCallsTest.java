package octopus.gen.trusted.translate.extern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.certificate.Certificate;
import octopus.gen.trusted.model.certificate.Provenance;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Question;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnknownCallsTest {
  private static final String EXTERNS =
      """
      extern bit<8> draw(in bit<8> seed);
      extern bit<8> named(string table);
      extern bit<8> among<T>(in T values);
      extern void roll(out bit<8> result, in bit<8> most);
      extern bit<8> measure<T>();
      extern void note(in bit<8> value);
      @pure extern bit<8> mix(in bit<8> value);
      @noSideEffects extern bit<8> peek();
      extern Cell { Cell(bit<8> first); void put(in bit<8> value); bit<8> get(); }
      extern Seeded { Seeded(bit<8> seed = 1, bit<8> step = 2); bit<8> get(); }
      extern Action { Action(); abstract bit<8> apply(); bit<8> run(); }
      """;

  private static Snippet calling(String locals, String statements) {
    return Snippet.parser(
        EXTERNS,
        locals + " state start { pkt.extract(hdr.a); " + statements + " transition accept; }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          meta.x = draw(hdr.a.v);                  | bit<8> t = hdr.a.v; meta.x = draw(t);
          roll(meta.x, 6);                         | roll(most = 6, result = meta.x);
          verify(draw(1) == 1, error.NoMatch);     | verify(!(draw(1) != 1), error.NoMatch);
          meta.x = draw(1); note(1);               | meta.x = draw(1);
          note(1); meta.x = mix(1);                | mix(2); meta.x = mix(1);
          peek(); meta.x = draw(1);                | meta.x = draw(1);
          meta.x = draw(hdr.a.v); pkt.advance(8);  | pkt.advance(8); meta.x = draw(hdr.a.v);
          """)
  void theSameCallsOnTheSameValuesAreEquivalent(String left, String right) {
    assertThat(calling("", left).agreesWith(calling("", right), Level.OUTPUTS)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          meta.x = draw(1);                   | meta.x = draw(2);                   | draw()
          draw(1); meta.x = draw(1);          | meta.x = draw(1);                   | draw()
          meta.x = draw(1); meta.y = draw(1); | meta.y = draw(1); meta.x = draw(1); | draw()
          note(1); meta.x = peek();           | meta.x = peek();                    | ()
          meta.x = named("a");                | meta.x = named("b");                | named()
          meta.x = among({4w0, 4w1});         | meta.x = among({8w1});              | among()
          roll(meta.x, 6);                    | meta.x = 0;                         | roll()
          """)
  void otherCallsAreUndecidedAndNamed(String left, String right, String call) {
    assertThatThrownBy(() -> calling("", left).agreesWith(calling("", right), Level.OUTPUTS))
        .isInstanceOf(Stopped.class)
        .hasMessageContaining(call);
  }

  @Test
  void aDifferenceOnAnotherPathIsFound() {
    String text = "if (hdr.a.v == 0) { meta.x = draw(%d); } else { meta.x = %1$d; }";
    Snippet left = calling("", text.formatted(1));
    assertThat(left.agreesWith(calling("", text.formatted(2)), Level.OUTPUTS)).isFalse();
  }

  @Test
  void callsInALoopMayDecideWhenItEnds() {
    Snippet looping =
        Snippet.parser(
            EXTERNS,
            """
            Cell(0) cell;
            state start {
              pkt.extract(hdr.a);
              cell.put(hdr.a.v);
              meta.x = cell.get();
              transition select(meta.x) { 0: accept; default: start; }
            }
            """);
    assertThat(looping.agreesWith(looping, Level.ALL)).isTrue();
  }

  @Test
  void anInstanceIsSharedByItsControlPlaneName() {
    Snippet source = calling("Cell(0) cell;", "meta.x = cell.get();");
    Snippet compiled = calling("@name(\"P.cell\") Cell(8w0) cell_0;", "meta.x = cell_0.get();");
    assertThat(source.agreesWith(compiled, Level.OUTPUTS)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Cell(0) c;                                        | Cell(1) c;                                        | get
          Cell(0) c;                                        | @name("other") Cell(0) c;                         | get
          @mode(fast) Cell(0) c;                            | @mode(slow) Cell(0) c;                            | get
          @sizes(1, 2) Cell(0) c;                           | @sizes(1, 3) Cell(0) c;                           | get
          Action() c = { bit<8> apply() { return 1; } };    | Action() c = { bit<8> apply() { return 2; } };    | run
          """)
  void instancesThatMayDifferAreNotShared(String left, String right, String method) {
    String call = "meta.x = c." + method + "();";
    assertThatThrownBy(() -> calling(left, call).agreesWith(calling(right, call), Level.OUTPUTS))
        .isInstanceOf(Stopped.class);
    assertThat(calling(left, call).agreesWith(calling(right, call), Level.HEADERS)).isTrue();
  }

  @Test
  void callsWhoseResultsAreNeverUsedLeaveNoFunctionInTheAutomaton() {
    assertThat(calling("", "note(hdr.a.v); draw(1);").automaton().states())
        .flatExtracting(State::assignments)
        .extracting(State.Assignment::variable)
        .extracting(Variable::name)
        .contains("hdr.a.v")
        .doesNotContain("$externs");
  }

  @Test
  void aKeysetCannotMakeACallThatLaterOnesWouldSee() {
    String select = "state start { transition select(meta.x) { %s(1): accept; } }";
    assertThat(Snippet.parser(EXTERNS, select.formatted("draw")).refusal())
        .hasMessageContaining("a keyset that calls an extern");
    Snippet pure = Snippet.parser(EXTERNS, select.formatted("mix"));
    assertThat(pure.agreesWith(pure, Level.ALL)).isTrue();
  }

  @Test
  void anInstanceIsMadeOfItsArgumentsHoweverTheyAreGiven() {
    Snippet plain = calling("Seeded() s;", "meta.x = s.get();");
    Snippet spelled = calling("Seeded(step = 2, seed = 1) s;", "meta.x = s.get();");
    assertThat(plain.agreesWith(spelled, Level.OUTPUTS)).isTrue();
    Snippet reseeded = new Snippet(plain.text().replace("seed = 1", "seed = 3"));
    assertThatThrownBy(() -> plain.agreesWith(reseeded, Level.OUTPUTS))
        .hasMessageContaining("Seeded.get()");
  }

  @Test
  void aTypeArgumentIsPartOfACall() {
    Snippet narrow = calling("", "meta.x = measure<B>();");
    assertThat(narrow.agreesWith(narrow, Level.OUTPUTS)).isTrue();
    assertThatThrownBy(
            () -> narrow.agreesWith(calling("", "meta.x = measure<W>();"), Level.OUTPUTS))
        .hasMessageContaining("measure()");
  }

  @Test
  void aFunctionThatOnlyABranchAppliesNeedsTheSecondFormat() {
    Snippet testing = calling("", "verify(mix(hdr.a.v) == 1, error.NoMatch);");
    Provenance none = new Provenance(null, List.of(), List.of());
    byte[] written =
        Certificate.of(
            testing.against(testing, Question.of(Level.ALL)),
            new Evidence.Proof(List.of()),
            none,
            none,
            "");
    assertThat(new String(written, StandardCharsets.UTF_8)).containsPattern("\"version\": ?2");
  }
}
