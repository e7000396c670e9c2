package octopus.check.tool;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import octopus.check.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[|100000|nesting depth",
        "{\"a\":\"b\"},|1300000|Token count",
        "9|2000|Number value length",
        "'    '|17000000|Document length"
      })
  void aFilePastALimitIsRefusedUnderASmallHeap(String unit, int times, String cause)
      throws Exception {
    Invocation run = forked("-Xmx512m", "{\"terms\": [" + unit.repeat(times) + "0]}");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("past a limit", cause).hasLineCount(1);
  }

  @Test
  void runningOutOfMemoryIsUndecidedAndSaysHowFarTheRunGot() throws Exception {
    Invocation run = forked("-Xmx32m", "{\"terms\": [" + "[],".repeat(2_000_000) + "0]}");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).startsWith("undecided: out of memory while reading").hasLineCount(1);
  }

  /** To prove that 2^61 - 1 is prime, a solver must rule out every pair of factors. */
  static ObjectNode hard() {
    ObjectNode certificate = Samples.read("valid/halves.json");
    certificate.putObject("inputs").put("a", 60).put("b", 60);
    int zero = Samples.term(certificate, "const", 60, "0");
    int a = Samples.term(certificate, "concat", zero, Samples.term(certificate, "input", "a"));
    int b = Samples.term(certificate, "concat", zero, Samples.term(certificate, "input", "b"));
    int prime = Samples.term(certificate, "const", 120, "1" + "f".repeat(15));
    int factored = Samples.term(certificate, "=", Samples.term(certificate, "bvmul", a, b), prime);
    // An odd number of these, and so many that the query is not put in a batch with others.
    int claim = factored;
    for (int i = 0; i < 201; i++) {
      claim = Samples.term(certificate, "not", claim);
    }
    Samples.at(certificate, "/claim").put("bothAccept", claim);
    return certificate;
  }

  @Test
  void aTimeoutInterruptsTheSolverAndNamesTheTgf() throws Exception {
    Path export = folder.resolve("obligations");
    Invocation run = forked("-Xmx512m", hard().toString(), "--timeout", "5", "--smt", export);
    assertThat(export).as("for another solver").isDirectoryContaining("glob:**-agreement.smt2");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err())
        .startsWith("undecided: timed out while checking agreement of TGF 3")
        .hasLineCount(1);
  }

  @Test
  void aTimeoutEndsTheWaitForInput() throws Exception {
    Invocation run = Invocation.forked(folder, "-Xmx512m", "-", "--timeout", "0.5", "--json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().get("status").asText()).isEqualTo("undecided");
  }

  @Test
  void aSolverThatDoesNotLoadIsUndecided() throws Exception {
    Invocation run =
        forked("-Doctopus.native=" + folder, Samples.read("valid/halves.json").toString());
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("a library did not load").hasLineCount(1);
  }

  @Test
  void aVeryDeepTermIsProvedAndRefutedWithoutOverflowingTheStack() {
    ObjectNode certificate = Samples.read("valid/outputs.json");
    int claim = certificate.at("/claim/bothAccept").asInt();
    for (int i = 0; i < 50_000; i++) {
      claim = Samples.term(certificate, "not", claim);
    }
    Samples.at(certificate, "/claim").put("bothAccept", claim);
    assertThat(Invocation.on(certificate, "--show").status()).isZero();
    Samples.at(certificate, "/claim").put("bothAccept", claim - 1);
    assertThat(Invocation.on(certificate).out()).contains("agreement: TGF 1");
  }

  @Test
  void aChainOfTwentyThousandStatesThatConsumeNothingIsChecked() {
    ObjectNode certificate = Samples.read("valid/halves.json");
    ArrayNode states = Samples.at(certificate, "/left").put("start", "s0").putArray("states");
    Samples.at(certificate, "/right").put("start", "s0").set("states", states);
    ArrayNode tgfs = Samples.at(certificate, "/proof").putArray("tgfs");
    for (int i = 0; i <= 20_000; i++) {
      String name = i == 20_000 ? "accept" : "s" + i;
      tgfs.addObject()
          .put("left", name)
          .put("right", name)
          .put("leftLength", 0)
          .put("rightLength", 0)
          .put("formula", 0);
      if (i < 20_000) {
        ObjectNode state = states.addObject().put("name", name).put("needs", 0).put("consumes", 0);
        state.putObject("assign");
        state
            .putArray("branches")
            .addObject()
            .put("when", 0)
            .put("to", i == 19_999 ? "accept" : "s" + (i + 1));
      }
    }
    assertThat(Invocation.on(certificate).out()).contains("hold for 20001 TGFs");
  }

  private Invocation forked(String jvmOption, String text, Object... options) throws Exception {
    Object[] args = Arrays.copyOf(options, options.length + 1);
    args[options.length] = Files.writeString(folder.resolve("certificate.json"), text);
    return Invocation.forked(folder, jvmOption, args);
  }
}
