package octopus.check.tool;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.cvc5.Command;
import io.github.cvc5.Context;
import io.github.cvc5.InputParser;
import io.github.cvc5.Solver;
import io.github.cvc5.TermManager;
import io.github.cvc5.modes.InputLanguage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import octopus.check.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SmtLibTest {
  @TempDir Path folder;

  static Stream<JsonNode> wellFormedProofs() {
    Set<String> kinds = Set.of("equivalent", "conditional", "initial", "agreement", "closure");
    return Samples.index().stream()
        .filter(
            sample ->
                kinds.contains(sample.path("verdict").asText() + sample.path("rule").asText()));
  }

  @ParameterizedTest
  @MethodSource("wellFormedProofs")
  void theScriptsAloneRepeatTheAudit(JsonNode sample) throws IOException {
    Invocation.on(Samples.read(sample.get("file").asText()), "--smt", folder);
    assertThat(failedConditions())
        .isEqualTo(sample.has("rule") ? Set.of(sample.get("rule").asText()) : Set.of());
  }

  @Test
  void operatorsWithIndicesAndHostileNamesAreWrittenAsTheStandardAsks() throws IOException {
    String text = Samples.read("valid/outputs.json").toString();
    ObjectNode certificate = Samples.parse(text.replace("\"x\"", "\"|\\n(assert false)\""));
    int x = Samples.term(certificate, "left", "|\n(assert false)");
    int sign = Samples.term(certificate, "extract", x, 3, 3);
    int extended = Samples.term(certificate, "sign_extend", x, 2);
    int same =
        Samples.term(
            certificate, "=", extended, Samples.term(certificate, "concat", sign, sign, x));
    Samples.at(certificate, "/claim").put("bothAccept", same);
    Samples.at(certificate, "/claim").put("bothReject", Samples.term(certificate, "not", same));
    assertThat(Invocation.on(certificate, "--smt", folder).out()).contains("agreement: TGF 0");
    assertThat(failedConditions()).containsExactly("agreement");
  }

  @Test
  void aFolderThatIsNotEmptyIsLeftAlone() throws IOException {
    Path earlier = Files.writeString(folder.resolve("000001-initial.smt2"), "earlier");
    Invocation run = Invocation.on(Samples.read("valid/halves.json"), "--smt", folder);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("new or empty folder");
    assertThat(earlier).hasContent("earlier");
  }

  @Test
  void aCounterexampleHasNoObligations() {
    Invocation run =
        Invocation.on(Samples.read("valid/different.json"), "--smt", folder.resolve("new"));
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("--smt wrote nothing");
    assertThat(folder).isEmptyDirectory();
  }

  private Set<String> failedConditions() throws IOException {
    Set<String> failed = new TreeSet<>();
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> scripts = files.toList();
      assertThat(scripts).isNotEmpty();
      for (Path script : scripts) {
        String answer = solve(Files.readString(script));
        assertThat(answer).isIn("sat", "unsat");
        if (answer.equals("sat")) {
          failed.add(script.getFileName().toString().replaceAll("\\d+-|\\.smt2", ""));
        }
      }
    }
    return failed;
  }

  private static String solve(String script) {
    try {
      Solver solver = new Solver(new TermManager());
      solver.setOption("strict-parsing", "true");
      solver.setOption("mbqi", "true");
      InputParser parser = new InputParser(solver);
      parser.setStringInput(InputLanguage.SMT_LIB_2_6, script, "obligation");
      StringBuilder answer = new StringBuilder();
      for (Command next = parser.nextCommand(); !next.isNull(); next = parser.nextCommand()) {
        answer.append(next.invoke(solver, parser.getSymbolManager()));
      }
      return answer.toString().strip();
    } finally {
      Context.deletePointers();
    }
  }
}
