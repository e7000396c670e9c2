package octopus.check.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import octopus.check.Samples;
import octopus.check.kernel.Certificate.Proof;
import octopus.check.tool.Invocation;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConformanceTest {
  private static Stream<Named<JsonNode>> samples(String outcome) {
    return Samples.index().stream()
        .filter(sample -> sample.get("outcome").asText().equals(outcome))
        .map(sample -> named(sample.get("file").asText(), sample));
  }

  static Stream<Named<JsonNode>> valid() {
    return samples("valid");
  }

  static Stream<Named<JsonNode>> invalid() {
    return samples("invalid");
  }

  static Stream<Named<JsonNode>> unreadable() {
    return samples("unreadable");
  }

  static Stream<Named<JsonNode>> failedConditions() {
    return invalid().filter(s -> s.getName().matches("invalid/(initial|agreement|closure)-.*"));
  }

  private static Path file(JsonNode sample) {
    return Samples.FOLDER.resolve(sample.get("file").asText());
  }

  @ParameterizedTest
  @MethodSource("valid")
  void aValidSamplePassesForItsVerdictAndNoOther(JsonNode sample) {
    for (String verdict : List.of("equivalent", "conditional", "different")) {
      Invocation run = Invocation.of(file(sample), "--json", "--expect", verdict);
      if (verdict.equals(sample.get("verdict").asText())) {
        assertThat(run.status()).as(run.out()).isZero();
        assertThat(run.json().get("verdict").asText()).isEqualTo(verdict);
        assertThat(run.json().get("warnings")).hasSize(sample.has("warns") ? 1 : 0);
      } else {
        assertThat(run.status()).as(run.out()).isEqualTo(1);
        assertThat(run.json().get("rule").asText()).isEqualTo("expect");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("invalid")
  void anInvalidSampleIsRefusedByItsRuleAtItsPlace(JsonNode sample) {
    Invocation run = Invocation.of(file(sample), "--json");
    assertThat(run.status()).as(run.out()).isEqualTo(1);
    assertThat(run.json().get("valid").asBoolean()).isFalse();
    assertThat(run.json().get("rule")).as(run.out()).isEqualTo(sample.get("rule"));
    String cause = run.json().get("message").asText().replace(file(sample).toString(), "");
    assertThat(cause).contains(sample.get("place").asText());
  }

  @ParameterizedTest
  @MethodSource("unreadable")
  void anUnreadableSampleExitsWithTwoAndTheCause(JsonNode sample) {
    Invocation run = Invocation.of(file(sample));
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    String cause = run.err().replace(file(sample).toString(), "");
    assertThat(cause).contains(sample.get("place").asText()).hasLineCount(1);
  }

  @ParameterizedTest
  @MethodSource("failedConditions")
  void aSampleThatBreaksOneConditionMeetsTheOtherTwo(JsonNode sample) {
    Certificate certificate = WellFormed.read(Samples.read(sample.get("file").asText()));
    Set<Rule> broken = EnumSet.noneOf(Rule.class);
    Terms terms = certificate.terms();
    List<Obligation> obligations = new ArrayList<>();
    new Conditions(certificate, (Proof) certificate.argument()).forEach(obligations::addAll);
    for (Obligation o : obligations) {
      Term whole = terms.and(List.of(o.premise(), o.guard(), terms.not(o.goal())));
      new Cvc5(() -> 60_000, false).model(whole).ifPresent(model -> broken.add(o.rule()));
    }
    assertThat(broken).map(Rule::label).containsExactly(sample.get("rule").asText());
  }

  @Test
  void everyRuleHasASampleThatBreaksIt() {
    assertThat(invalid().map(sample -> sample.getPayload().get("rule").asText()))
        .containsAll(Stream.of(Rule.values()).map(Rule::label).toList());
  }

  @Test
  void theIndexListsEverySample() throws IOException {
    try (Stream<Path> files = Files.walk(Samples.FOLDER)) {
      assertThat(files.filter(f -> f.toString().endsWith(".json") && !f.endsWith("index.json")))
          .containsExactlyInAnyOrderElementsOf(
              Samples.index().stream().map(ConformanceTest::file).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"equivalent", "conditional", "different"})
  void aFrozenCertificateStillMatchesTheSourcesBesideIt(String verdict) {
    Path frozen = Samples.FOLDER.resolve("frozen");
    Invocation run =
        Invocation.of(frozen.resolve(verdict + ".json"), "--sources", frozen, "--show");
    assertThat(run.out()).contains("valid: " + verdict, "option: compare headers", "// looped.p4:");
  }

  @Test
  void theWorkedExampleOfTheFormatPageIsValid() throws IOException {
    String page = Files.readString(Path.of("..", "docs", "format.md"));
    String example = page.substring(page.indexOf("```json") + 7, page.lastIndexOf("```"));
    assertThat(Invocation.on(Samples.parse(example)).out()).startsWith("valid: equivalent");
  }

  @Test
  void aVariableOutOfScopeIsNamedAmongThoseInScope() {
    JsonNode json = Samples.read("invalid/scope-assume-reads-a-store.json");
    assertThatThrownBy(() -> WellFormed.read(json))
        .hasMessage("the claim's assume: it may not mention left 'x' of sort 4");
  }
}
