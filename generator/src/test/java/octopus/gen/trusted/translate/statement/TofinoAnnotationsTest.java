package octopus.gen.trusted.translate.statement;

import static org.assertj.core.api.Assertions.assertThat;

import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TofinoAnnotationsTest {
  private static final String PACKET = "01 02 03 04 05 06";

  private static Snippet parser(String gress, String declarations, String states) {
    return Snippet.program(
            """
            #include <tna.p4>
            header B { bit<8> v; }
            @not_extracted_in_egress header Tag { bit<8> v; }
            struct H { B a; B b; B c; Tag tag; }
            %s
            parser P(packet_in pkt, out H hdr, out %s_intrinsic_metadata_t intr) { %s }
            """
                .formatted(declarations, gress, states)
                .concat("parser Any<A, B>(packet_in p, out A a, out B b);")
                .concat("package Top<A, B>(Any<A, B> p); Top(P()) main;"))
        .builtFor(Target.TOFINO);
  }

  private static Snippet annotated(String gress, String annotation) {
    return parser(
        gress,
        "",
        annotation
            + """

            state start { pkt.extract(hdr.a); pkt.extract(hdr.b); transition last; }
            state last { pkt.extract(hdr.c); transition accept; }
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ingress | @terminate_parsing("ingress")   | accept 16 | undefined
          ingress | @pragma terminate_parsing ingress | accept 16 | undefined
          ingress | @terminate_parsing("egress")    | accept 24 | 0x3
          egress  | @terminate_parsing("egress")    | accept 16 | undefined
          ingress | @force_shift("ingress", 32)     | accept 40 | 0x5
          ingress | @force_shift("ingress", 0x8)    | accept 16 | 0x2
          egress  | @force_shift("egress", 0)       | accept 8  | 0x1
          egress  | @force_shift("ingress", 32)     | accept 24 | 0x3
          """)
  void theyChangeTheParserOfTheirOwnGress(
      String gress, String annotation, String ending, String last) {
    Snippet.Result result = annotated(gress, annotation).run(PACKET);
    assertThat(result.ending()).isEqualTo(ending);
    assertThat(result.value("hdr.b.v")).isEqualTo("0x2");
    assertThat(result.value("hdr.c.v")).isEqualTo(last);
  }

  @Test
  void theyMeanNothingToAnotherTarget() {
    Snippet snippet = annotated("ingress", "@terminate_parsing(\"ingress\")");
    String portable =
        snippet.text().replace("#include <tna.p4>", "struct ingress_intrinsic_metadata_t { }");
    assertThat(new Snippet(portable).run(PACKET).ending()).isEqualTo("accept 24");
  }

  @Test
  void aSubParserThatTerminatesEndsTheWholeParse() {
    Snippet snippet =
        parser(
            "ingress",
            """
            parser Sub(packet_in pkt, out B b) {
              @terminate_parsing("ingress") state start { pkt.extract(b); transition reject; }
            }
            """,
            "state start { Sub.apply(pkt, hdr.a); pkt.extract(hdr.b); transition accept; }");
    assertThat(snippet.run(PACKET).ending()).isEqualTo("accept 8");
    assertThat(snippet.run(PACKET).valid()).isEqualTo("hdr.a");
  }

  @ParameterizedTest
  @CsvSource({
    "@max_loop_depth(2), '', s.next, accept 16",
    "@max_loop_depth(9), '', s.next, accept 40",
    "@max_loop_depth(2) @dont_unroll, '', s.next, accept 40",
    "@max_loop_depth(2), @dont_unroll, s.next, accept 40",
    "@max_loop_depth(2), '', hdr.a, accept 40"
  })
  void aLoopEndsAtItsDepthIfItIsUnrolled(String first, String second, String into, String ending) {
    String loop =
        """
        B[8] s;
        %s state start { bit<8> v = pkt.lookahead<bit<8>>(); pkt.extract(%s); transition select(v) { 5: accept; _: back; } }
        %s state back { transition start; }
        """
            .formatted(first, into, second);
    assertThat(parser("ingress", "", loop).run(PACKET).ending()).isEqualTo(ending);
  }

  @Test
  void anEmptyStateMakesItsForcedShift() {
    String states =
        "@force_shift(\"ingress\", 16) state start { transition last; } state last { pkt.extract(hdr.c); transition accept; }";
    assertThat(parser("ingress", "", states).run(PACKET).value("hdr.c.v")).isEqualTo("0x3");
  }

  @Test
  void theEgressPassesOverAnExtractOfAHeaderThatIsNotExtractedThere() {
    String states = "state start { pkt.extract(hdr.tag); pkt.extract(hdr.a); transition accept; }";
    assertThat(parser("ingress", "", states).run(PACKET).valid()).isEqualTo("hdr.a hdr.tag");
    assertThat(parser("egress", "", states).run(PACKET).valid()).isEqualTo("hdr.a");
    assertThat(parser("egress", "", states).run(PACKET).ending()).isEqualTo("accept 8");
  }

  @Test
  void whatIsNotUnderstoodIsRefused() {
    assertThat(annotated("ingress", "@terminate_parsing").refusal())
        .hasMessageContaining("arguments of @terminate_parsing");
    assertThat(annotated("ingress", "@force_shift(\"ingress\", SIZE)").refusal())
        .hasMessageContaining("number in @force_shift");
    String depositing =
        """
        Checksum() ck;
        bit<16> sum;
        @force_shift("ingress", 8) state start { sum = ck.get(); transition accept; }
        """;
    assertThat(parser("ingress", "", depositing).refusal()).hasMessageContaining("a deposit in");
    String branching =
        """
        @force_shift("ingress", 8) state start {
          pkt.extract(hdr.a);
          if (hdr.a.v == 1) { pkt.extract(hdr.b); }
          transition accept;
        }
        """;
    assertThat(parser("ingress", "", branching).refusal()).hasMessageContaining("with a branch");
  }
}
