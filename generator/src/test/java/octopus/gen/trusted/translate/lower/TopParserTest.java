package octopus.gen.trusted.translate.lower;

import static java.nio.charset.StandardCharsets.UTF_8;
import static octopus.gen.trusted.translate.lower.Snippet.program;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.p4.Programs;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class TopParserTest {
  private static final String PARSERS =
      """
      parser A(packet_in p) { state start { p.advance(8); transition accept; } }
      parser B(packet_in p)(bit<32> n) { state start { p.advance(n); transition accept; } }
      parser Slot(packet_in p);
      package Pipe(Slot p);
      package Switch(Pipe first, @optional Pipe second);
      """;

  private static int bitsRead(String main, @Nullable String parser) {
    Automaton automaton =
        program(PARSERS + main).lowered(new Terms(), Side.LEFT, parser, false).automaton();
    return automaton.state(1).needs();
  }

  @Test
  void theParserIsFoundThroughNamedAndNestedPackages() {
    assertThat(bitsRead("Pipe(B(16)) pipe; Switch(first = pipe) main;", null)).isEqualTo(16);
    assertThat(bitsRead("Switch(Pipe(A()), Pipe(A())) main;", null)).isEqualTo(8);
  }

  @Test
  void severalParsersAreListedAndOneCanBePicked() {
    String main = "Switch(Pipe(A()), Pipe(B(16))) main;";
    assertThat(program(PARSERS + main).refusal()).hasMessage("there are 2 parsers: A, B");
    assertThat(bitsRead(main, "B")).isEqualTo(16);
    assertThatThrownBy(() -> bitsRead(main, "C")).hasMessage("there is no parser 'C'");
  }

  @Test
  void oneParserWithTwoSetsOfArgumentsIsTwo() {
    String main = "Switch(Pipe(B(16)), Pipe(B(24))) main;";
    assertThatThrownBy(() -> bitsRead(main, "B")).hasMessageContaining("B#1, B#2");
    assertThat(bitsRead(main, "B#2")).isEqualTo(24);
  }

  @Test
  void everyPlaceIsListedEvenIfItsPipelineIsInAnother() {
    assertThat(placements("Pipe(B(16)) pipe; Switch(second = pipe, first = pipe) main;"))
        .containsExactly(
            new Placement("second.p", "/1/0", "B"), new Placement("first.p", "/0/0", "B"));
  }

  @Test
  void aParserThatIsAParametersDefaultHasItsPlace() {
    assertThat(placements("package Two(Slot a, Slot b = A()); Two(B(8)) main;"))
        .containsExactly(new Placement("a", "/0", "B"), new Placement("b", "/1", "A"));
  }

  @Test
  void ofPackagesWithOneNameTheOneThatTakesTheArgumentsCounts() {
    assertThat(placements("package Pipe(Slot a, Slot b); Pipe(b = A(), a = B(8)) main;"))
        .containsExactly(new Placement("b", "/1", "A"), new Placement("a", "/0", "B"));
    assertThatThrownBy(() -> placements("Pipe(p = A(), p = B(8)) main;"))
        .hasMessage("'p' is given twice");
  }

  @Test
  void whatIsGivenForAParserIsNeverPassedOver() {
    assertThatThrownBy(() -> placements("Switch(Pipe(A()), Pipe(true ? A() : A())) main;"))
        .hasMessage("'second.p' takes a Slot, and this is none");
  }

  private static List<Placement> placements(String main) {
    return new MainPackage(Programs.read((PARSERS + main).getBytes(UTF_8)).program()).placements();
  }

  @Test
  void aParserThatMainIsNotGivenCanBePicked() {
    assertThat(bitsRead("Pipe(B(16)) main;", "A")).isEqualTo(8);
  }

  @Test
  void aProgramNeedsNoMainIfItHasOneParser() {
    assertThat(program("parser P() { state start { transition accept; } }").run("").ending())
        .isEqualTo("accept 0");
    assertThat(program("const bit<8> x = 1;").refusal()).hasMessage("the program has no parser");
  }

  @Test
  void whatTheParserDoesNotUseNeedNotMakeSense() {
    Snippet program =
        program(
            """
            const bit<8> broken = missing;
            struct Odd { bit<(1 / 0)> field; }
            parser P() { state start { transition accept; } }
            """);
    assertThat(program.run("").ending()).isEqualTo("accept 0");
  }
}
