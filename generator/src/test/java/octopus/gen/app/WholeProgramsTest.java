package octopus.gen.app;

import static octopus.gen.app.compare.Programs.pipelines;
import static octopus.gen.app.compare.Programs.save;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import octopus.gen.app.compare.Programs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WholeProgramsTest {
  private static final String ONE_PIPE = "Switch(Pipe(In(), Out())) main;";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"in_ = P(), out_ = P()", "out_ = P()"})
  void oneParserInOtherPlacesOfThePackageIsADifference(String places) {
    String program =
        """
        #include <core.p4>
        parser Any(packet_in p);
        package Top(@optional Any in_, @optional Any out_);
        parser P(packet_in p) { state start { transition accept; } }
        Top(%s) main;
        """;
    String left = Programs.save(folder, "one.p4", program.formatted("in_ = P()"));
    Invocation run =
        Invocation.of(left, Programs.save(folder, "other.p4", program.formatted(places)));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("only the right has a parser here");
  }

  @TempDir Path tools;
  private String program;
  private String egressChanged;

  @BeforeEach
  void savePrograms() {
    program = save(folder, "a.p4", pipelines("4", "6", ONE_PIPE));
    egressChanged = save(folder, "b.p4", pipelines("4", "6 .. 7", ONE_PIPE));
  }

  @Test
  void eachParserHasALineAndTheVerdictIsTheWeakest() {
    Invocation run = Invocation.of(program, egressChanged);
    assertThat(run.status()).isOne();
    assertThat(run.out())
        .startsWith("different\n")
        .contains("\nIn (first.ingress): equivalent\nOut (first.egress): different\n");
    assertThat(Invocation.of(program, program).out()).startsWith("equivalent\n");
  }

  @Test
  void parsersArePairedByPlaceAndNotByName() {
    String crossed = save(folder, "c.p4", pipelines("4", "6", "Switch(Pipe(Out(), In())) main;"));
    assertThat(Invocation.of(program, crossed).out())
        .contains("In against Out (first.ingress): different");
    String named = pipelines("4", "6", "Switch(Pipe(egress = Out(), ingress = In())) main;");
    assertThat(Invocation.of(program, save(folder, "d.p4", named.replace("Out", "Late"))).status())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "state start, @terminate_parsing(\"egress\")",
    "header h_t, @not_extracted_in_egress"
  })
  void aParserThatServesBothGressesIsComparedInEach(String declaration, String annotation) {
    String plain =
        """
        #include <tna.p4>
        header h_t { bit<8> v; }
        struct none_t {}
        parser P(packet_in pkt, out h_t h, out none_t m) {
          state start { transition next; }
          state next { pkt.extract(h); transition accept; }
        }
        package Both(IngressParserT<h_t, none_t> first, EgressParserT<h_t, none_t> last);
        P() p;
        Both(p, p) main;
        """;
    String annotated = plain.replace(declaration, annotation + " " + declaration);
    Invocation run = Invocation.of(save(folder, "c.p4", plain), save(folder, "d.p4", annotated));
    assertThat(run.out()).contains("(first): equivalent", "(last): different");
  }

  @Test
  void aPairInSeveralPipelinesIsDecidedOnce() {
    String twice =
        save(folder, "c.p4", pipelines("4", "6", "Pipe(In(), Out()) p; Switch(p, p) main;"));
    JsonNode parsers = Invocation.of(twice, twice, "--json").json().get("parsers");
    assertThat(parsers).hasSize(2);
    assertThat(parsers.at("/1/places").toString())
        .isEqualTo("[\"first.egress\",\"second.egress\"]");
  }

  @ParameterizedTest
  @CsvSource({"a.p4, c.p4, right", "c.p4, a.p4, left"})
  void aParserThatOnlyOneSideHasIsADifference(String left, String right, String side) {
    save(folder, "c.p4", pipelines("4", "6", "Pipe(In(), Out()) p; Switch(p, p) main;"));
    Invocation run =
        Invocation.of(
            at(left), at(right), "--except=true", "-o", at("e"), "--report", at("r.html"));
    assertThat(run.status()).isOne();
    assertThat(run.out())
        .contains("In (second.ingress): different; only the " + side + " has a parser here");
    assertThat(folder.resolve("e/checks/second.egress/certificate.json"))
        .content()
        .contains("\"counterexample\"");
    assertThat(folder.resolve("r.html")).content().contains("has a parser here");
  }

  @Test
  void programsWithNoPlaceInCommonAreToldHowToPairTheirParsers() {
    Invocation run = Invocation.of(save(folder, "c.p4", Programs.accepting("4")), program);
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("no parsers in the same place", "--left-parser");
  }

  @Test
  void aVerdictOnOneParserNamesTheOthers() {
    Invocation run = Invocation.of(program, egressChanged, "--parser", "In", "-o", at("c.json"));
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("not compared: Out (another parser)");
    assertThat(folder.resolve("c.json")).isRegularFile();
    assertThat(Invocation.of("classify", program, "--parser=In").out())
        .contains("not compared: Out\n");
  }

  @Test
  void theJsonHasEachParserAndAllTheirDifferences() {
    String both = save(folder, "c.p4", pipelines("5", "7", ONE_PIPE));
    JsonNode json = Invocation.of(program, both, "--json", "--pcap", at("d.pcap")).json();
    assertThat(json.get("parsers").findValuesAsText("verdict"))
        .containsExactly("different", "different");
    assertThat(json.at("/parsers/1/right").asText()).isEqualTo("Out");
    assertThat(json.get("differences")).hasSize(2);
    assertThat(json.get("left").has("parser")).isFalse();
    assertThat(Invocation.of("run", program, "--parser=In", "--pcap", at("d.pcap"), "--json").out())
        .hasLineCount(2);
  }

  @Test
  void anOptionAppliesToTheParsersThatHaveWhatItNames() {
    String renamed = pipelines("4", "6 .. 7", ONE_PIPE).replace("outer", "first");
    Invocation run =
        Invocation.of(
            program,
            save(folder, "c.p4", renamed),
            "--compare=headers",
            "--map=hdr.outer=hdr.first",
            "--except=right.hdr.inner.f == 7",
            "--require=left.hdr.outer.f == 4");
    assertThat(run.out())
        .startsWith("conditional")
        .contains(
            """
            In (first.ingress): equivalent
              --map hdr.outer=hdr.first
              --require left.hdr.outer.f == 4
            Out (first.egress): conditional
              --except right.hdr.inner.f == 7
              not compared: --require left.hdr.outer.f == 4 (\
            """);
  }

  @ParameterizedTest
  @CsvSource({
    "--map=hdr.none=hdr.inner",
    "--ignore=hdr.none",
    "--require=left.hdr.none.f == 1",
    "--assume=("
  })
  void anOptionThatAppliesToNoParserIsRefused(String option) {
    Invocation run = Invocation.of(program, program, "--compare=headers", option, "-o", at("e"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith(option.substring(0, option.indexOf('=')));
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.p4", "b.p4");
  }

  @Test
  void aRefusalOfOneParserIsThatOfTheProgram() {
    String bad = save(folder, "c.p4", pipelines("4", "nothing", ONE_PIPE));
    Invocation run = Invocation.of(program, bad);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("'nothing'", "in Out (first.egress)");
  }

  @ParameterizedTest
  @CsvSource({"4, 3", "5, 1"})
  void anUndecidedParserLeavesTheProgramUndecidedUnlessAnotherDiffers(String kind, int status) {
    String pair = Programs.FACTORS.substring(0, Programs.FACTORS.indexOf("parser Shape"));
    String main = "Switch(Pipe(In(), P())) main;";
    String hard = save(folder, "c.p4", pair + pipelines(kind, "6", main));
    String never =
        save(folder, "d.p4", pair.replace("accept", "reject") + pipelines("4", "6", main));
    Invocation run = Invocation.of(hard, never, "--timeout=6", "-o", at("e"));
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.out() + run.err())
        .contains("the time limit of 6 s was reached", "P (first.egress)");
    assertThat(Files.exists(folder.resolve("e"))).isEqualTo(status == 1);
    assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
  }

  @Test
  void theFolderReplacesNothingAndIsTheSameEachTime() throws IOException {
    assertThat(Invocation.of(program, egressChanged, "-o", at("one")).status()).isOne();
    assertThat(Invocation.of(program, egressChanged, "-o", at("two") + "/").status()).isOne();
    assertThat(folder.resolve("one/SHA256SUMS"))
        .hasSameBinaryContentAs(folder.resolve("two/SHA256SUMS"));

    String earlier = save(folder, "proof.json", "earlier");
    for (String taken : new String[] {earlier, at("one"), "-"}) {
      assertThat(Invocation.of(program, program, "-o", taken).status()).isEqualTo(2);
    }
    assertThat(Path.of(earlier)).hasContent("earlier");
    Files.createDirectory(folder.resolve("empty"));
    assertThat(Invocation.of(program, program, "-o", at("empty"), "--pcap", at("empty/d")).err())
        .contains("-o writes there too");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void oneCheckerAuditsEveryCertificate() {
    assertThat(StandIn.run(tools, StandIn.CREDULOUS, program, egressChanged, "--check").out())
        .endsWith("confirmed by octopus-check\n");
    assertThat(tools.resolve("checker.starts")).content().hasLineCount(1);

    String oneAnswer = "cat >/dev/null; echo '{\"valid\":true,\"verdict\":\"equivalent\"}'";
    assertThat(StandIn.run(tools, oneAnswer, program, program, "--check", "-o", at("e")).status())
        .isEqualTo(3);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.p4", "b.p4");
  }

  @Test
  void fromTheWireOnlyIngressParsersAreTaken() {
    Invocation run = Invocation.of(program, egressChanged, "--from-wire");
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("not compared: Out (an egress parser)");
    assertThat(Invocation.of("run", program, "--from-wire", "--packet=04", "--json").out())
        .contains("\"accepted\":true");

    String none = save(folder, "c.p4", pipelines("4", "6", "Switch(Pipe(_, Out())) main;"));
    for (Invocation refused :
        new Invocation[] {
          Invocation.of(none, none, "--from-wire"),
          Invocation.of(program, program, "--from-wire", "--parser=Out")
        }) {
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).contains("needs an ingress parser", "leave out --from-wire");
    }
  }

  @Test
  void fromTheWireOneParserFacesThatOfEachPipeline() {
    String single = save(folder, "c.p4", Programs.accepting("4"));
    String main =
        "parser Other(packet_in p) { state start { transition reject; } }\n"
            + "Switch(Pipe(In(), Out()), Pipe(Other(), Out())) main;";
    assertThat(
            Invocation.of(single, save(folder, "d.p4", pipelines("4", "6", main)), "--from-wire")
                .out())
        .contains("P against In (first.ingress): ", "P against Other (second.ingress): different");
  }

  @Test
  void targetsThatAreNotGivenTheSameBytesAreRefused() {
    String single = save(folder, "c.p4", Programs.accepting("4"));
    for (Invocation run :
        new Invocation[] {
          Invocation.of(single, single, "--left-target=bmv2", "--right-target=tofino"),
          Invocation.of(single, program, "--right-target=tofino")
        }) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("--from-wire");
    }
  }

  @Test
  void classifyKeepsAFolderForEachPairOfWholePrograms() {
    String same = save(folder, "c.p4", pipelines("0x4", "6", ONE_PIPE));
    Invocation run =
        Invocation.of("classify", program, egressChanged, same, "-o", at("k"), "--json");
    assertThat(run.json().get("classes")).hasSize(2);
    assertThat(folder.resolve("k/1-3.equivalent/checks/first.egress/certificate.json")).exists();
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @CsvSource({"different, 0, equivalent", "conditional, 1, conditional"})
  void aManifestExpectsTheWeakestVerdict(String expect, int status, String ofIngress)
      throws IOException {
    String checks =
        """
        checks:
          - {name: all, left: a.p4, right: b.p4, expect: %s}
          - {name: all.first.egress, left: a.p4, right: b.p4, parser: In}
        """;
    String manifest = save(folder, "m.yaml", checks.formatted(expect));
    assertThat(StandIn.run(tools, StandIn.CREDULOUS, "release", manifest, "-o", at("e")).status())
        .isEqualTo(status);
    JsonNode kept =
        Invocation.parse(Files.readString(folder.resolve("e/statement.json")))
            .at("/predicate/checks");
    assertThat(kept.findValuesAsText("name"))
        .containsExactly("all.first.ingress", "all.first.egress-2", "all.first.egress");
    assertThat(kept.findValuesAsText("expect")).containsExactly(ofIngress, expect, "equivalent");
  }

  private String at(String name) {
    return folder.resolve(name).toString();
  }
}
