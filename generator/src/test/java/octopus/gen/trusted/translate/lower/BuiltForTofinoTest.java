package octopus.gen.trusted.translate.lower;

import static octopus.gen.trusted.translate.lower.TofinoSnippets.tofino;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.translate.claim.Level;
import org.junit.jupiter.api.Test;

class BuiltForTofinoTest {
  private static Snippet doing(String declarations, String statements) {
    return tofino(declarations, "state start { " + statements + " transition accept; }");
  }

  @Test
  void aRejectAcceptsButNoMatchIsAnError() {
    Snippet selecting =
        tofino("state start { pkt.extract(hdr.a); transition select(hdr.a.v) { 1: reject; } }");
    assertThat(selecting.run("01").ending()).isEqualTo("accept 8");
    assertThat(selecting.run("02").ending()).isEqualTo("reject NoMatch");
  }

  @Test
  void aVerifyIsDroppedButStillChecked() {
    Snippet verifying = doing("", "verify(pkt.lookahead<bit<8>>() == 1, error.NoMatch);");
    assertThat(verifying.run("").ending()).isEqualTo("accept 0");
    assertThat(
            verifying.automaton().states().stream()
                .flatMap(it -> it.origin().departures().stream()))
        .extracting(State.Departure::sentence)
        .containsExactly("Tofino's compiler drops this verify");
    assertThat(doing("", "verify(meta.x, error.NoMatch);").refusal())
        .hasMessageContaining("expected bool");
  }

  @Test
  void aVarbitThatIsTooLongEndsTheParseAfterItsState() {
    Snippet options =
        tofino(
            "header V { bit<8> n; varbit<16> rest; }",
            """
        V v;
        state start { pkt.extract(v, (bit<32>) pkt.lookahead<bit<8>>() * 8); meta.x = v.n; transition more; }
        state more { pkt.extract(hdr.a); transition accept; }
        """);
    assertThat(options.run("02 0000 00").ending()).isEqualTo("accept 32");
    assertThat(options.run("03").ending()).isEqualTo("accept 8");
    assertThat(options.run("03").value("meta.x")).isEqualTo("0x3");
  }

  @Test
  void eachFieldOfThePortMetadataEndsOnAByte() {
    Snippet.Result result =
        doing(
                "struct Port { bit<2> x; @padding bit<14> none; bit<9> n; }",
                "Port p = port_metadata_unpack<Port>(pkt); meta.x = (bit<8>) p.x; meta.n = (bit<32>) p.n;")
            .run("fe f123 0000000000");
    assertThat(result.value("meta.x")).isEqualTo("0x2");
    assertThat(result.value("meta.n")).isEqualTo("0x123");
    assertThat(result.ending()).isEqualTo("accept 64");
  }

  @Test
  void twoPortMapsMustAgree() {
    String program =
        """
        parser P(packet_in pkt) { state start { transition accept; } }
        parser Slot(packet_in pkt);
        package Several(Slot first, Slot second);
        package Top(Several all);
        @default_portmap(%s) Several(P(), P()) all;
        Top(all) main;
        """;
    Snippet given = Snippet.program(program.formatted("{0, 0x1}, 2")).builtFor(Target.TOFINO);
    assertThat(given.refusal()).hasMessageContaining("P#1, P#2");
    Snippet shared = Snippet.program(program.formatted("{0, 1}, {1, 0}")).builtFor(Target.TOFINO);
    Snippet other = Snippet.program(program.formatted("{0, 2}, {0, 2}")).builtFor(Target.TOFINO);
    assertThat(shared.run("").ending()).isEqualTo("accept 0");
    assertThat(shared.agreesWith(shared, Level.ACCEPTANCE)).isTrue();
    assertThat(shared.agreesWith(other, Level.ACCEPTANCE)).isFalse();
    assertThat(Snippet.program(program.formatted("CPU")).refusal())
        .hasMessageContaining("'CPU' in @default_portmap");
  }

  @Test
  void theLengthOfShrunkEgressMetadataIsOpen() {
    String shrinks = "@egress_intrinsic_metadata_opt const bit<8> ANYWHERE = 0;";
    String extracting = "egress_intrinsic_metadata_t own; pkt.extract(own);";
    String skipping = "egress_intrinsic_metadata_t own; pkt.advance(own.minSizeInBits());";
    assertThat(doing("", extracting).agreesWith(doing("", skipping), Level.ALL)).isTrue();
    assertThat(doing(shrinks, extracting).agreesWith(doing(shrinks, extracting), Level.ALL))
        .isTrue();
    assertThatThrownBy(
            () -> doing(shrinks, extracting).agreesWith(doing(shrinks, skipping), Level.ALL))
        .hasMessageContaining("@egress_intrinsic_metadata_opt shrinks");
  }
}
