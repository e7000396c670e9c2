package octopus.gen.trusted.read.bmv2;

import static octopus.gen.app.compare.Programs.save;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.binary;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.choice;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.doing;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.extract;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.field;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.file;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.headers;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.list;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.meta;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.named;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.number;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.on;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.op;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.primitive;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.program;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.set;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.state;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.transition;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.typed;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import octopus.gen.app.compare.Asked;
import octopus.gen.app.compare.Decision;
import octopus.gen.app.compare.Request;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.ClaimOption;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A build against its source: every output must be paired, or the user must be told. */
class SourceNamesTest {
  private static final String TYPES =
      """
      header B { bit<8> v; }
      struct Pair { bool on; bit<7> rest; }
      header F { Pair pair; }
      enum Colour { Red, Green }
      struct Inner { bool seen; bit<8> a1; Colour colour; }
      struct H { @name("renamed") B a; F f; }
      struct M { Inner inner; error why; @field_list(1) bit<8> kept; }
      """;

  private static final String BODY =
      """
      B local;
      pkt.extract(local);
      pkt.extract(h.a);
      pkt.extract(h.f);
      m.inner.seen = h.f.pair.on;
      m.inner.a1 = local.v + m.kept;
      m.inner.colour = h.a.v == 1 ? Colour.Green : Colour.Red;
      m.why = error.NoMatch;
      transition accept;
      """;

  private static final String STORAGE =
      """
      'header_types': [
        {'name': 'B', 'id': 0, 'fields': [['v', 8]]},
        {'name': 'F', 'id': 1, 'fields': [['_pair_on0', 1, 0], ['_pair_rest1', 7]]},
        {'name': 'scalars_0', 'id': 2, 'fields': [['tmp', 1], ['M._inner_seen0', 1],
          ['M._inner_a11', 8], ['M._inner_colour2', 32], ['M._why3', 32], ['M._kept4', 8],
          ['_padding_0', 6]]},
        {'name': 'standard_metadata', 'id': 3, 'fields': [['ingress_port', 9], ['_padding', 7]]}],
      'headers': [%s],
      'errors': [['NoError', 0], ['NoMatch', 3], ['ParserTimeout', 6]],
      'enums': [{'name': 'Colour', 'entries': [['Green', 1], ['Red', 0]]}]
      """
          .formatted(
              headers(
                  "local_0:B scalars:scalars_0* standard_metadata:standard_metadata* renamed:B f:F"));

  private static final String BUILD =
      file(
          STORAGE,
          state(
              "start",
              list(
                  extract("local_0"),
                  extract("renamed"),
                  extract("f"),
                  op("set", meta("_inner_seen0"), field("f", "_pair_on0")),
                  set(meta("_inner_a11"), binary(field("local_0", "v"), "+", meta("_kept4"))),
                  set(
                      meta("_inner_colour2"),
                      choice(binary(field("renamed", "v"), "==", number(1)), number(1), number(0))),
                  op("set", meta("_why3"), number(3))),
              "",
              ""));

  @TempDir Path folder;

  private static String source(String types, String locals, String body) {
    return """
        #include <v1model.p4>
        %s
        parser P(packet_in pkt, out H h, inout M m, inout standard_metadata_t sm) {
            %s
            state start { %s }
        }
        V1Switch(P()) main;
        """
        .formatted(types, locals, body);
  }

  private Decision compare(String left, String right, String... maps) {
    List<Claim.Option> question = Stream.of(maps).map(ClaimOption.MAP::with).toList();
    Subject first = Subject.of(save(folder, "left", left));
    return Asked.decide(Request.of(first, Subject.of(save(folder, "right", right)), question));
  }

  private Verdict against(String build) {
    return compare(source(TYPES, "", BODY), build).verdict();
  }

  @Test
  void everyOutputOfTheSourceIsComparedUnderItsOwnName() {
    Decision decision = compare(BUILD, source(TYPES, "", BODY));
    assertThat(decision.verdict()).isEqualTo(Verdict.EQUIVALENT);
    Claim claim = decision.only().problem().claim();
    assertThat(claim.outputs().stream().map(Claim.Output::leftPath))
        .containsExactlyInAnyOrder(
            "hdr.a",
            "hdr.a.v",
            "hdr.f",
            "hdr.f.pair.on",
            "hdr.f.pair.rest",
            "meta.inner.seen",
            "meta.inner.a1",
            "meta.inner.colour",
            "meta.why",
            "meta.kept",
            "standard_metadata.ingress_port");
    assertThat(claim.notCompared()).allMatch(omission -> omission.path().startsWith("sm."));
  }

  @Test
  void aFaultInAnyKindOfFieldIsFound() {
    assertThat(against(BUILD.replace("\"0x3\"", "\"0x6\""))).isEqualTo(Verdict.DIFFERENT);
    assertThat(against(BUILD.replace("\"0x3\"", "\"0x63\""))).isEqualTo(Verdict.DIFFERENT);
    assertThat(against(BUILD.replace("[\"Green\", 1]", "[\"Green\", 2]")))
        .isEqualTo(Verdict.DIFFERENT);
    assertThat(against(BUILD.replace("\"+\"", "\"-\""))).isEqualTo(Verdict.DIFFERENT);
    assertThat(against(BUILD.replace("[\"f\", \"_pair_on0\"]", "[\"f\", \"_pair_rest1\"]")))
        .isEqualTo(Verdict.DIFFERENT);
  }

  @Test
  void anErrorThatIsNeverWrittenIsZeroWhichAnOldCompilerDoesNotMakeNoError() {
    assertThat(against(BUILD.replace("[\"NoError\", 0]", "[\"NoError\", 1]")))
        .isEqualTo(Verdict.DIFFERENT);
  }

  @Test
  void noDamageTakesAWrittenOutputOutOfAClaimThatHolds() {
    int holding = 0;
    for (int seed = 0; seed < Integer.getInteger("octopus.tries", 150); seed++) {
      String damaged = Bmv2Text.damaged(BUILD, seed);
      try {
        Decision decision = compare(source(TYPES, "", BODY), damaged);
        if (decision.verdict() == Verdict.EQUIVALENT) {
          holding++;
          assertThat(
                  decision.only().problem().claim().outputs().stream().map(Claim.Output::leftPath))
              .as(damaged)
              .contains(
                  "h.a.v",
                  "h.f.pair.on",
                  "h.f.pair.rest",
                  "m.inner.seen",
                  "m.inner.a1",
                  "m.inner.colour",
                  "m.why");
        }
      } catch (Refusal refusal) {
        assertThat(refusal.position().file()).as(damaged).doesNotEndWith("left");
      }
    }
    assertThat(holding).isPositive();
  }

  @Test
  void anExplanationPointsIntoTheSourceThatTheBuildNames() {
    String info = "\"source_info\": {\"filename\": \"p4/main.p4\", \"line\": 41}, \"parser_ops\"";
    String build = BUILD.replace("\"parser_ops\"", info);
    assertThat(program(build).automaton().states())
        .anyMatch(state -> state.origin().position().toString().equals("p4/main.p4:41"));
    assertThat(against(build)).isEqualTo(Verdict.EQUIVALENT);
  }

  @Test
  void theLayoutOfAHeaderIsTheBuildsOwn() {
    String swapped =
        BUILD.replace(
            "[\"_pair_on0\", 1, 0], [\"_pair_rest1\", 7]",
            "[\"_pair_rest1\", 7], [\"_pair_on0\", 1]");
    assertThat(against(swapped)).isEqualTo(Verdict.DIFFERENT);
    assertThat(
            against(
                BUILD.replace(
                    "7]]},\n  {\"name\": \"scalars",
                    "7], [\"more\", 8]]},\n  {\"name\": \"scalars")))
        .isEqualTo(Verdict.DIFFERENT);
  }

  @Test
  void aBuildOfAnEarlierVersionPairsWithoutItsIndicesOrItsTypesName() {
    String later = TYPES.replace("struct M {", "struct M { bit<4> added;");
    assertThat(compare(source(later, "", BODY), BUILD.replace("\"M.", "\"userMetadata.")).verdict())
        .isEqualTo(Verdict.EQUIVALENT);
    assertThat(against(BUILD.replace("\"M.", "\"Old."))).isEqualTo(Verdict.EQUIVALENT);
    assertThat(
            compare(BUILD, BUILD.replace("_why3", "_why5").replace("_kept4", "_kept6"))
                .only()
                .problem()
                .claim()
                .notCompared())
        .isEmpty();
  }

  @Test
  void aWrittenFieldWithNoPartnerDiffersUntilItIsMapped() {
    String odd = BUILD.replace("_inner_a11", "sum");
    assertThat(against(odd)).isEqualTo(Verdict.DIFFERENT);
    assertThat(compare(source(TYPES, "", BODY), odd, "m.inner.a1=meta.sum").verdict())
        .isEqualTo(Verdict.EQUIVALENT);
    assertThat(against(BUILD.replace("M._inner_a11", "looks_local"))).isEqualTo(Verdict.DIFFERENT);
    assertThat(compare(BUILD, odd).verdict()).isEqualTo(Verdict.DIFFERENT);
  }

  @Test
  void whatLooksLocalIsAnOutputIfTheRestOfTheProgramUsesIt() {
    String emitted = "{\"deparsers\": [{\"name\": \"deparser\", \"order\": [\"local_0\"]}],";
    assertThat(against(BUILD.replaceFirst("\\{", emitted))).isEqualTo(Verdict.DIFFERENT);
  }

  @Test
  void headersAreOutputsInAFileThatLacksTheCompilersLayout() {
    String storage =
        "'header_types': [{'name': 'B', 'id': 0, 'fields': [['v', 8]]}], 'headers': [%s]"
            .formatted(headers("a:B b:B scalars:B*"));
    String first = file(storage, state("start", extract("a"), "", ""));
    assertThat(compare(first, file(storage, state("start", extract("b"), "", ""))).verdict())
        .isEqualTo(Verdict.DIFFERENT);
    String types = "header B { bit<8> v; } struct H { B a; } struct M {}";
    assertThat(compare(source(types, "", "pkt.extract(h.a); transition accept;"), first).verdict())
        .isEqualTo(Verdict.EQUIVALENT);
  }

  @Test
  void anOlderCompilersMetadataAndValueSetsPair() {
    String storage =
        """
        'header_types': [{'name': 'B', 'id': 0, 'fields': [['v', 8]]}],
        'headers': [%s],
        'parse_vsets': [{'name': 'P.known', 'id': 0, 'compressed_bitwidth': 8}]
        """
            .formatted(headers("a:B userMetadata.inner:B*"));
    String build =
        file(
            storage,
            state(
                "start",
                extract("a"),
                field("a", "v"),
                transition("parse_vset", "P.known", null, "hit")),
            state("hit", op("set", field("userMetadata.inner", "v"), number(1)), "", ""));
    String source =
        source(
            "header B { bit<8> v; } struct I { bit<8> v; } struct H { B a; } struct M { I inner; }",
            "value_set<bit<8>>(3) known; state hit { m.inner.v = 1; transition accept; }",
            "pkt.extract(h.a); transition select(h.a.v) { known: hit; }");
    assertThat(compare(source, build).verdict()).isEqualTo(Verdict.EQUIVALENT);
    assertThat(compare(source, build.replace("0x1", "0x2")).verdict()).isEqualTo(Verdict.DIFFERENT);
  }

  @Test
  void aFieldThatAResubmittedPacketBringsBackIsNotZero() {
    String lists =
        "{'field_lists': [{'id': 1, 'elements': [%s]}], 'actions': [{'primitives': [%s]}],"
            .formatted(meta("x"), op("resubmit", number(1)))
            .replace('\'', '"');
    String copies = doing(op("set", meta("y"), meta("x")));
    assertThat(compare(copies, doing()).verdict()).isEqualTo(Verdict.EQUIVALENT);
    assertThat(compare(lists + copies.substring(1), lists + doing().substring(1)).verdict())
        .isEqualTo(Verdict.DIFFERENT);
  }

  @Test
  void aChecksumKeepsItsSumFromTheLastPacketAndSubtractsNoLeadingZeros() {
    String source =
        """
        #include <psa.p4>
        header W { bit<16> a; bit<16> b; }
        struct H { W w; }
        struct M { bit<16> sum; }
        parser Slot<A, B>(packet_in pkt, out A h, inout B m, in psa_ingress_parser_input_metadata_t istd);
        parser P(packet_in pkt, out H h, inout M m, in psa_ingress_parser_input_metadata_t istd) {
            InternetChecksum() ck;
            state start { pkt.extract(h.w); ck.clear(); ck.add({h.w.a, h.w.b}); m.sum = ck.get(); transition accept; }
        }
        """;
    String storage =
        """
        'header_types': [{'name': 'W', 'id': 0, 'fields': [['a', 16], ['b', 16]]},
                         {'name': 'S', 'id': 1, 'fields': [['M.sum', 16]]}],
        'headers': [%s],
        'extern_instances': [{'name': 'P.ck', 'id': 0, 'type': 'InternetChecksum'}]
        """
            .formatted(headers("scalars:S* w:W"));
    String ck = named("extern", "P.ck");
    String words = typed("field_list", "[" + list(field("w", "a"), field("w", "b")) + "]");
    String operations =
        list(
            extract("w"),
            primitive("_InternetChecksum_clear", ck),
            primitive("_InternetChecksum_add", ck, words),
            primitive("_InternetChecksum_get", ck, meta("sum")));
    String build =
        file(storage, state("start", operations, "", ""))
            .replace("\"parser\"", "\"ingress_parser\"");
    assertThat(compare(source, build).verdict()).isEqualTo(Verdict.EQUIVALENT);
    String uncleared =
        build.replace(primitive("_InternetChecksum_clear", ck).replace('\'', '"') + ",", "");
    assertThat(compare(source, uncleared).verdict()).isEqualTo(Verdict.DIFFERENT);
    assertThat(compare(source.replace("ck.clear();", ""), uncleared).verdict())
        .isEqualTo(Verdict.EQUIVALENT);

    Snippet subtracting = program(build.replace("_add", "_subtract"));
    assertThat(subtracting.run("0000 ffff").value("meta.sum")).isEqualTo("0xffff");
    assertThat(subtracting.run("ffff 0000").value("meta.sum")).isEqualTo("0x0");
    assertThat(subtracting.run("0000 0001").value("meta.sum")).isEqualTo("0x1");
  }

  @Test
  void theParsersOfAPsaBuildPairWithThoseInTheSamePlaces() {
    String source =
        """
        #include <psa.p4>
        header B { bit<8> v; }
        struct H { B a; }
        struct E { B b; }
        struct N {}
        parser In(packet_in pkt, out H h, inout N m, in psa_ingress_parser_input_metadata_t istd, in N r, in N c) {
            state start { transition select((bit<32>) istd.ingress_port) { 1: one; default: accept; } }
            state one { pkt.extract(h.a); transition accept; }
        }
        parser Out(packet_in pkt, out E h, inout N m, in psa_egress_parser_input_metadata_t istd, in N n, in N i, in N e) {
            state start { pkt.extract(h.b); transition accept; }
        }
        PSA_Switch(IngressPipeline(In()), PacketReplicationEngine(), EgressPipeline(Out())) main;
        """;
    String given = "psa_ingress_parser_input_metadata";
    String build =
        """
        {'header_types': [{'name': 'B', 'id': 0, 'fields': [['v', 8]]},
                          {'name': 'I', 'id': 1, 'fields': [['ingress_port', 32], ['packet_path', 32]]}],
         'headers': [%s],
         'parsers': [{'name': 'ingress_parser', 'init_state': 'start', 'parse_states': [%s, %s]},
                     {'name': 'egress_parser', 'init_state': 'start', 'parse_states': [%s]}]}
        """
            .formatted(
                headers(given + ":I* a:B b:B"),
                state("start", "", field(given, "ingress_port"), on("0x00000001", null, "one")),
                state("one", extract("a"), "", ""),
                state("start", extract("b"), "", ""))
            .replace('\'', '"');
    Decision decision = compare(source, build);
    assertThat(decision.results()).hasSize(2);
    assertThat(decision.verdict()).isEqualTo(Verdict.EQUIVALENT);
    assertThat(compare(source, build.replace("0x00000001", "0x00000002")).verdict())
        .isEqualTo(Verdict.DIFFERENT);
  }
}
