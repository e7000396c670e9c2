package octopus.gen.trusted.translate.lower;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.model.term.Terms;
import org.junit.jupiter.api.Test;

class ZeroingTest {
  private static final String V1MODEL =
      """
      #include <v1model.p4>
      struct H { }
      struct M { bit<8> own; @field_list(1) bit<8> listed; bit<8> passed; }
      parser Inner(packet_in pkt, inout M m) { state start { transition accept; } }
      parser P(packet_in pkt, out H h, inout M m, inout standard_metadata_t s) {
        state start { transition accept; }
      }
      """;

  /** The inputs of a parser that is built for BMv2, apart from the standard metadata. */
  private static List<String> inputs(String program, String parser) {
    return Snippet.program(program)
        .builtFor(Target.BMV2)
        .lowered(new Terms(), Side.LEFT, parser, true)
        .automaton()
        .legend()
        .inputs()
        .stream()
        .map(Legend.Input::path)
        .filter(path -> !path.startsWith("s."))
        .toList();
  }

  @Test
  void aSubParserIsGivenAnything() {
    assertThat(inputs(V1MODEL, "Inner")).containsExactly("m.own", "m.listed", "m.passed");
  }

  @Test
  void withNoMainAParserHasThePlaceThatItFits() {
    assertThat(inputs(V1MODEL, "P")).containsExactly("m.listed");
  }

  @Test
  void aTypeThatTheArchitectureFixesIsNotTheUsers() {
    String program =
        """
        typedef bit<9> Port;
        parser Slot(packet_in pkt, inout Port port, inout bit<3> lane);
        package Top(Slot p);
        parser P(packet_in pkt, inout Port port, inout bit<3> lane) { state start { transition accept; } }
        Top(P()) main;
        """;
    assertThat(inputs(program, "P")).containsExactly("port", "lane");
  }

  @Test
  void whatAFunctionRecirculatesStaysAnInput() {
    String function = "void again(in bit<8> v) { if (v == 0) { recirculate({v}); } }";
    assertThat(inputs(V1MODEL + function, "P")).contains("m.passed");
  }
}
