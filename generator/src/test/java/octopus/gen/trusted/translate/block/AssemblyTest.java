package octopus.gen.trusted.translate.block;

import static octopus.gen.trusted.translate.lower.Snippet.parser;
import static octopus.gen.trusted.translate.lower.Snippet.statements;
import static org.assertj.core.api.Assertions.assertThat;

import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;

class AssemblyTest {
  @Test
  void aReadAndAllThatFollowsItAreOneState() {
    Automaton automaton =
        parser(
                "bit<8> twice(in bit<8> v) { bit<8> sum = v + v; return sum; }",
                """
                state start { transition read; }
                state read {
                  pkt.extract(hdr.a);
                  if (hdr.a.v == 1) { meta.x = twice(hdr.a.v); }
                  meta.y = meta.y;
                  transition select(twice(hdr.a.v)) { 2: read; default: done; }
                }
                state done { transition accept; }
                state unreachable { pkt.extract(hdr.b); transition accept; }
                """)
            .automaton();
    assertThat(automaton.states())
        .extracting(State::name)
        .containsExactly("$setup", "start", "read", "done");
    assertThat(automaton.state(2).assignments())
        .extracting(assignment -> assignment.variable().name())
        .containsExactly("hdr.a.$valid", "hdr.a.v", "meta.x");
    assertThat(automaton.state(2).branches())
        .extracting(State.Branch::target)
        .containsExactly(2, 3);
  }

  @Test
  void aCycleThatConsumesNothingIsKept() {
    Automaton automaton =
        parser("state start { transition other; } state other { transition start; }").automaton();
    assertThat(automaton.states())
        .extracting(State::name)
        .containsExactly("$setup", "start", "other");
  }

  @Test
  void onlyAFieldThatCanBeComparedUnwrittenHasAMark() {
    Automaton automaton =
        statements(
                """
                B local;
                pkt.extract(hdr.a);
                pkt.extract(hdr.s.next);
                pkt.extract(hdr.u.b);
                hdr.w.setValid();
                hdr.w.v = 1;
                local.setValid();
                pkt.advance(8);
                hdr.b = local;
                """)
            .automaton();
    assertThat(automaton.legend().fields())
        .filteredOn(field -> field.written() != null)
        .extracting(Legend.Field::path)
        .containsExactly("hdr.b.v");
  }

  @Test
  void theLegendNamesTheValuesOfPlainEnums() {
    Legend legend =
        Snippet.program(
                """
                enum Way { Up, Down }
                parser P(in Way given, out Way way, out bit<32> number) {
                  state start { way = given; transition accept; }
                }
                """)
            .automaton()
            .legend();
    assertThat(legend.names())
        .containsOnlyKeys(legend.fields().get(0).value(), legend.inputs().get(0).variable())
        .allSatisfy((variable, names) -> assertThat(names.values()).containsExactly("Up", "Down"));
  }

  @Test
  void aBranchHasThePositionOfItsCase() {
    Snippet selecting =
        Snippet.program(
            """
            parser P(in bit<8> port) {
              state start {
                transition select(port) {
                  1: accept;
                }
              }
            }
            """);
    assertThat(selecting.automaton().state(1).branches())
        .extracting(branch -> branch.position().line())
        .containsExactly(5, 4);
  }

  @Test
  void thousandsOfStatesAndHeadersTakeOneStateEach() {
    int count = 5000;
    StringBuilder fields = new StringBuilder();
    StringBuilder states = new StringBuilder();
    for (int i = 0; i < count; i++) {
      fields.append("B h%d;\n".formatted(i));
      states.append(
          """
          state s%d {
            p.extract(h.h%d);
            transition select(h.h%d.v) { 0: accept; default: s%d; }
          }
          """
              .formatted(i, i, i, (i + 1) % count));
    }
    Snippet chain =
        Snippet.program(
            """
            header B { bit<8> v; }
            struct H { %s }
            parser P(packet_in p, out H h) { state start { transition s0; } %s }
            """
                .formatted(fields, states));
    assertThat(chain.automaton().states()).hasSize(count + 2);
  }
}
