package octopus.check.tool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import octopus.check.Samples;
import octopus.check.kernel.Undecided;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ProofsTest {
  @TempDir Path folder;

  static Stream<JsonNode> samples() {
    return SmtLibTest.wellFormedProofs();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void proofsChangeNoSamplesOutcome(JsonNode sample) {
    JsonNode result =
        Invocation.on(Samples.read(sample.get("file").asText()), "--proofs", "--json").json();
    assertThat(result.get("status")).as("%s", result).isEqualTo(sample.get("outcome"));
    assertThat(result.get("rule")).isEqualTo(sample.get("rule"));
    assertThat(result.path("proofs").asBoolean()).isEqualTo(sample.has("verdict"));
  }

  @Test
  void theResultSaysWhetherProofsWereChecked() {
    JsonNode certificate = Samples.read("valid/halves.json");
    assertThat(Invocation.on(certificate, "--proofs").out()).contains("proofs were checked");
    assertThat(Invocation.on(certificate).out()).doesNotContain("proofs were checked");
  }

  /** cvc5 1.3.2 knows that a bit differs from its complement, but has no proof of it. */
  @Test
  void anUnsatWithATrustedStepIsUndecidedAndNamesItsObligation() {
    ObjectNode certificate = Samples.read("valid/outputs.json");
    int bit = Samples.term(certificate, "extract", Samples.term(certificate, "left", "x"), 0, 0);
    int differs = Samples.term(certificate, "bvxor", bit, Samples.term(certificate, "bvnot", bit));
    int claim = Samples.term(certificate, "=", differs, Samples.term(certificate, "const", 1, "1"));
    Samples.at(certificate, "/claim").put("bothAccept", claim);
    assertThat(Invocation.on(certificate).status()).isZero();
    Invocation run = Invocation.on(certificate, "--proofs");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("has a trusted step, while checking agreement of TGF 1");
  }

  @Test
  void eachScriptGetsAProofOfFalseThatRefersToIt() throws IOException {
    Invocation run = Invocation.on(Samples.read("valid/halves.json"), "--proofs", "--smt", folder);
    assertThat(run.status()).isZero();
    List<String> names;
    try (Stream<Path> files = Files.list(folder)) {
      names = files.map(file -> file.getFileName().toString()).toList();
    }
    List<String> scripts = names.stream().filter(name -> name.endsWith(".smt2")).toList();
    assertThat(run.out()).contains("obligations: " + scripts.size() + ",");
    assertThat(names).hasSize(2 * scripts.size());
    for (String script : scripts) {
      assertThat(Files.readString(folder.resolve(script.replace(".smt2", ".cpc"))))
          .startsWith("(reference \"" + script + "\")\n")
          .containsPattern("\\(step @p\\d+ false .*\\)\n$")
          .doesNotContain("declare-const", ":rule trust");
    }
  }

  @Test
  void aScriptThatCanBeSatisfiedGetsNoProof() {
    assertThatThrownBy(() -> Cvc5Script.proof("a.smt2", "(set-logic QF_BV)(check-sat)"))
        .isInstanceOf(Undecided.class)
        .hasMessageStartingWith("cvc5 answered sat");
  }

  /** The values satisfy the comparison, since 1 * -1 is less than 1 * 0. */
  @Test
  void theUnsatThatCvc5GetsFromItsUnsoundRewriteHasNoProof() {
    String script =
        """
        (set-logic QF_BV)
        (declare-const a (_ BitVec 4)) (declare-const x (_ BitVec 4)) (declare-const y (_ BitVec 4))
        (assert (bvslt (bvmul (concat #x0 a) ((_ sign_extend 4) (bvadd x y)))
                       (bvmul (concat #x0 a) ((_ sign_extend 4) x))))
        (assert (and (= a #x1) (= x #x0) (= y #xf)))
        (check-sat)
        """;
    assertThatThrownBy(() -> Cvc5Script.proof("a.smt2", script))
        .isInstanceOf(Undecided.class)
        .hasMessage("cvc5 answered unsat with no complete proof");
  }
}
