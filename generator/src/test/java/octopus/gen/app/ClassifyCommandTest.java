package octopus.gen.app;

import static octopus.gen.app.compare.Programs.accepting;
import static octopus.gen.app.compare.Programs.save;
import static octopus.gen.app.compare.Programs.starting;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import octopus.gen.app.compare.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassifyCommandTest {
  @TempDir Path folder;

  @Test
  void equivalentProgramsShareAClassAndCertificatesJustifyIt() throws IOException {
    String range = save(folder, "range.p4", accepting("4 .. 5"));
    String four = save(folder, "four.p4", accepting("4"));
    String mask = save(folder, "mask.p4", accepting("4 &&& 0xfe"));
    Path kept = folder.resolve("kept");
    Invocation run = Invocation.of("classify", range, four, mask, "--json", "-o", kept.toString());
    assertThat(run.status()).isZero();
    assertThat(classes(run)).containsExactly(List.of(range, mask), List.of(four));
    assertThat(kept.toFile().list())
        .containsExactlyInAnyOrder(
            "classes.json",
            "1-1.equivalent.json",
            "2-2.equivalent.json",
            "3-3.equivalent.json",
            "1-2.different.json",
            "1-3.equivalent.json");
    JsonNode index = Invocation.parse(Files.readString(kept.resolve("classes.json")));
    assertThat(index.at("/certificates/4/right").asText()).isEqualTo(mask);
  }

  @Test
  void aProgramThatIsBadOrDiffersFromItselfDoesNotStopTheRest() {
    String open = save(folder, "open.p4", starting("transition select(hdr.h.f) { 0: accept; }"));
    String bad = save(folder, "bad.p4", "parser {");
    String four = save(folder, "four.p4", accepting("4"));
    Invocation run = Invocation.of("classify", open, bad, four, "--json");
    assertThat(run.status()).isEqualTo(2);
    assertThat(classes(run)).containsExactly(List.of(four));
    assertThat(run.json().at("/unclassified").findValuesAsText("status"))
        .containsExactly("different", "error");
    assertThat(run.err()).contains(open + ": it differs from itself", bad + ":1:");
    assertThat(Invocation.of("classify", open, four).status()).isOne();
  }

  @Test
  void aProgramThatIsUndecidedFoundsNoClassAndDoesNotStopTheRest() {
    String never = save(folder, "never.p4", Programs.NO_FACTORS);
    String factors = save(folder, "factors.p4", Programs.FACTORS);
    String four = save(folder, "four.p4", accepting("4"));
    Invocation run = Invocation.of("classify", factors, never, four, "--timeout", "4", "--json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(classes(run)).containsExactly(List.of(factors), List.of(four));
    assertThat(run.json().at("/unclassified/0/program").asText()).isEqualTo(never);
  }

  @Test
  void programsThatDifferInAFieldAreNotJoinedThroughOneThatLacksIt() {
    String lacks =
        save(folder, "lacks.p4", starting("transition accept;").replace("port", "other"));
    String keeps = save(folder, "keeps.p4", starting("transition accept;"));
    String pads =
        save(
            folder,
            "pads.p4",
            starting("meta.port = 2; transition accept;")
                .replace("bit<8> port", "@padding bit<8> port"));
    assertThat(Invocation.of(lacks, keeps).status()).isZero();
    assertThat(Invocation.of(lacks, pads).status()).isZero();

    Invocation run = Invocation.of("classify", lacks, keeps, pads, "--json");
    assertThat(classes(run)).containsExactly(List.of(lacks, keeps), List.of(pads));
  }

  @Test
  void twoSourcesThatDifferAreNotJoinedThroughABuildWhereverItComes() {
    String accepts = save(folder, "accepts.p4", starting("transition accept;"));
    String rejects = save(folder, "rejects.p4", starting("transition reject;"));
    String build =
        save(
            folder,
            "a.json",
            """
        {"header_types": [], "headers": [], "parsers": [{"name": "parser", "init_state": "start",
          "parse_states": [{"name": "start", "parser_ops": [], "transition_key": [],
            "transitions": [{"type": "default", "value": null, "mask": null, "next_state": null}]}]}]}
        """);
    assertThat(Invocation.of(rejects, build, "--compare", "acceptance").status()).isZero();

    for (List<String> order :
        List.of(
            List.of(build, rejects, accepts),
            List.of(accepts, rejects, build),
            List.of(rejects, build, accepts))) {
      assertThat(partition(order, "acceptance"))
          .containsExactlyInAnyOrder(Set.of(accepts, build), Set.of(rejects));
    }
  }

  @Test
  void aKnownPacketTellsNothingApartWhereAnExternDecides() {
    String four = save(folder, "four.p4", accepting("4"));
    String never = save(folder, "never.p4", accepting("4").replace("accept;", "reject;"));
    String five = save(folder, "five.p4", accepting("5"));
    String asks =
        save(
            folder,
            "asks.p4",
            accepting("4")
                .replace("header byte_t", "extern bool ask(in bit<8> f);\nheader byte_t")
                .replace("transition", "verify(ask(hdr.h.f), error.NoMatch); transition"));
    assertThat(Invocation.of(four, asks, "--compare", "acceptance").status()).isEqualTo(3);

    Invocation run =
        Invocation.of("classify", four, never, five, asks, "--compare", "acceptance", "--json");
    assertThat(classes(run)).containsExactly(List.of(four), List.of(never), List.of(five));
    assertThat(run.json().at("/unclassified/0/against").asText()).isEqualTo(four);
  }

  @ParameterizedTest
  @ValueSource(strings = {"acceptance", "headers", "outputs", "all"})
  void randomProgramsAreSortedAsPlainComparisonsSayInAnyOrder(String level) {
    Random random = new Random(level.length());
    List<String> programs = new ArrayList<>();
    for (int i = 0; i < 16; i++) {
      programs.add(save(folder, i + ".p4", randomProgram(random)));
    }
    List<Set<String>> classes = partition(programs, level);

    assertThat(classes).hasSizeBetween(2, 14);
    for (int i = 0; i < classes.size(); i++) {
      for (int j = 0; j <= i; j++) {
        assertThat(anyDiffer(classes.get(i), classes.get(j), level))
            .as("%s and %s", classes.get(i), classes.get(j))
            .isEqualTo(i != j);
      }
    }
    Collections.shuffle(programs, random);
    assertThat(partition(programs, level)).containsExactlyInAnyOrderElementsOf(classes);
  }

  private static String randomProgram(Random random) {
    String body =
        "packet.extract(hdr.h);"
            + pick(random, "", "meta.port = meta.port;", "if (hdr.h.f == 5) { meta.port = 1; }")
            + pick(random, "", "if (meta.port == 3) { hdr.h.setInvalid(); }")
            + pick(
                random,
                "",
                "verify(hdr.h.f != 9, error.NoMatch);",
                "verify(hdr.h.f != 9, error.HeaderTooShort);")
            + "transition select(hdr.h.f) { %s: accept; }"
                .formatted(pick(random, "4..5", "4 &&& 0xfe", "4"));
    return starting(body)
        .replace(
            "bit<8> port;",
            pick(random, "bit<8> port;", "bit<8> port; bool spare;", "bit<9> port;"));
  }

  /** The first has one chance in two besides its share, so that many programs are alike. */
  private static String pick(Random random, String... texts) {
    return texts[random.nextBoolean() ? 0 : random.nextInt(texts.length)];
  }

  private static boolean anyDiffer(Set<String> lefts, Set<String> rights, String level) {
    return lefts.stream()
        .anyMatch(
            left ->
                rights.stream()
                    .anyMatch(
                        right -> Invocation.of(left, right, "--compare", level).status() != 0));
  }

  private static List<Set<String>> partition(List<String> programs, String level) {
    List<String> args = new ArrayList<>(List.of("classify", "--json", "--compare", level));
    args.addAll(programs);
    Invocation run = Invocation.of(args.toArray(new String[0]));
    assertThat(run.status()).as(run.err()).isZero();
    return classes(run).stream().map(Set::copyOf).toList();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void certificatesGrowWithTheProgramsAndNotWithTheirPairs() throws IOException {
    List<String> args = new ArrayList<>(List.of("classify", "--json"));
    for (int i = 0; i < 24; i++) {
      args.add(save(folder, i + ".p4", "// " + i + "\n" + accepting(String.valueOf(i % 12))));
    }
    String counting =
        StandIn.CREDULOUS.replace("verdict=equivalent", "echo >>\"$0.count\"; verdict=equivalent");
    Invocation run = StandIn.run(folder, counting, args.toArray(new String[0]));

    assertThat(classes(run)).hasSize(12).allMatch(members -> members.size() == 2);
    assertThat(run.json().get("checked").asBoolean()).isTrue();
    assertThat(Files.readAllLines(folder.resolve("checker.count"))).hasSizeBetween(12 + 11, 3 * 12);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void thereAreNoClassesUnlessTheCheckerConfirmsThem() {
    String four = save(folder, "four.p4", accepting("4"));
    String refusing = "cat >/dev/null; echo '{\"valid\":false,\"status\":\"invalid\"}'; exit 1";

    Invocation run = StandIn.run(folder, refusing, "classify", four);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).doesNotContain("class 1");
    assertThat(StandIn.run(folder, refusing, "classify", four, "--no-check").status()).isZero();
  }

  @Test
  void aFolderThatHoldsAnythingIsLeftAlone() {
    String four = save(folder, "four.p4", accepting("4"));
    Invocation run = Invocation.of("classify", four, "-o", folder.toString());
    assertThat(run.status()).isEqualTo(2);
    assertThat(folder.toFile().list()).containsExactly("four.p4");
  }

  private static List<List<String>> classes(Invocation run) {
    List<List<String>> classes = new ArrayList<>();
    for (JsonNode members : run.json().get("classes")) {
      classes.add(members.valueStream().map(JsonNode::asText).toList());
    }
    return classes;
  }
}
