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
import java.util.List;
import octopus.gen.app.compare.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
    String never = save(folder, "never.p4", starting("transition reject;"));
    String factors = save(folder, "factors.p4", Programs.FACTORS);
    String four = save(folder, "four.p4", accepting("4"));
    Invocation run = Invocation.of("classify", never, factors, four, "--timeout", "4", "--json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(classes(run)).containsExactly(List.of(never), List.of(four));
    assertThat(run.json().at("/unclassified/0/program").asText()).isEqualTo(factors);
  }

  @Test
  void programsThatDifferInAFieldAreNotJoinedThroughOneThatLacksIt() {
    String lacks =
        save(folder, "lacks.p4", starting("transition accept;").replace("port", "other"));
    String one = save(folder, "one.p4", starting("meta.port = 1; transition accept;"));
    String two = save(folder, "two.p4", starting("meta.port = 2; transition accept;"));
    Invocation run = Invocation.of("classify", lacks, one, two, "--compare", "outputs", "--json");
    assertThat(classes(run)).containsExactly(List.of(lacks, one), List.of(two));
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
