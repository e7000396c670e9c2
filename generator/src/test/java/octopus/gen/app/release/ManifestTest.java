package octopus.gen.app.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import octopus.gen.app.compare.Asked;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Variant;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Question;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestTest {
  private static final String SMALLEST =
      """
      checks:
        - name: same
          left: a.p4
          right: b.p4
      """;

  @TempDir Path folder;

  @Test
  void aCheckExpectsEquivalenceWithNoOptionFromTheManifestsFolder() throws IOException {
    Request request = new Request(folder, Subject.of("a.p4"), Subject.of("b.p4"), List.of(), null);
    assertThat(read(SMALLEST))
        .containsExactly(new Check(new Variant("same", ""), request, Verdict.EQUIVALENT));
  }

  @Test
  void everyOptionMeansWhatItsFlagDoes() throws IOException {
    String manifest =
        """
        checks:
          - name: all options
            left: git:v1:a.p4
            right: b.p4
            expect: conditional
            compare: outputs
            map: hdr.a=hdr.b
            ignore: [meta.x, meta.y]
            require: "@same.txt"
            except: true
            assume:
              - left.port[3:0] != 0
            uninitialised: zero
            from-wire: true
            endless-loops: reject
            target: tofino
            left-target: bmv2
            timeout: 1.5
            I: both
            left-I: old
            right-I: new
            D: [A=1]
            left-D: A=2
            right-D: B
            parser: P
            right-parser: Q
        """;
    Request request =
        new Request(
            folder,
            new Subject(
                "git:v1:a.p4", List.of("old", "both"), List.of("A=1", "A=2"), "P", Target.BMV2),
            new Subject("b.p4", List.of("new", "both"), List.of("A=1", "B"), "Q", Target.TOFINO),
            Asked.options(
                "--compare",
                "outputs",
                "--map",
                "hdr.a=hdr.b",
                "--ignore",
                "meta.x",
                "--ignore",
                "meta.y",
                "--require",
                "@same.txt",
                "--except",
                "true",
                "--assume",
                "left.port[3:0] != 0",
                "--uninitialised",
                "zero",
                "--from-wire",
                "true",
                "--endless-loops",
                "reject"),
            Duration.ofMillis(1500));
    assertThat(read(manifest))
        .containsExactly(new Check(new Variant("all options", ""), request, Verdict.CONDITIONAL));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\n\t\"checks\": [{\"name\": \"same\", \"left\": \"a.p4\", \"right\": \"b.p4\"}]\n}",
        "{checks: [{name: same, left: a.p4, right: b.p4}]}",
        "# Notes\n---\nchecks:\n- {right: 'b.p4', left: \"a.p4\", name: same}\n...\n"
      })
  void jsonAndOtherStylesOfYamlSayTheSame(String manifest) throws IOException {
    assertThat(read(manifest)).isEqualTo(read(SMALLEST));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aByteOrderMarkAndWindowsLineEndsChangeNothing(String charset) throws IOException {
    String saved = (char) 0xFEFF + SMALLEST.strip().replace("\n", "\r\n");
    assertThat(read("m.yaml", saved, Charset.forName(charset))).isEqualTo(read(SMALLEST));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.10", "007", "no", "2026-01-01", "R&D v2", "größe"})
  void aNameIsKeptAsItIsWritten(String name) throws IOException {
    assertThat(read(SMALLEST.replace("same", name)).get(0).name()).isEqualTo(name);
  }

  @Test
  void aCodePageIsHarmlessInACommentAndRefusedInAName() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    assertThat(read("m.yaml", "# тест\n" + SMALLEST, cyrillic)).isEqualTo(read(SMALLEST));
    assertThatThrownBy(() -> read("m.yaml", SMALLEST.replace("same", "тест"), cyrillic))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("not Unicode");
  }

  @Test
  void theLongNamesOfFlagsAddToTheShortOnesInTheOrderWritten() throws IOException {
    String options = "include: a, I: b, left-include: c, define: X, left-define: Y";
    Check check = read("checks: [{name: n, left: l, right: r, " + options + "}]").get(0);
    assertThat(check.request().left())
        .isEqualTo(new Subject("l", List.of("c", "a", "b"), List.of("X", "Y"), null, null));
  }

  @Test
  void aliasesAndMergesShareOptions() throws IOException {
    String manifest =
        """
        checks:
          - &first {name: one, left: &main a.p4, right: b.p4, compare: all}
          - name: two
            <<: *first
            right: *main
        """;
    Check second = read(manifest).get(1);
    assertThat(second.name()).isEqualTo("two");
    assertThat(second.request().right().program()).isEqualTo("a.p4");
    assertThat(Question.of(second.request().options(), null).level()).isEqualTo(Level.ALL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../up", "a/b", "a\\\\b", ".", "..", ".git", "end.", "end ", "c:", "nul", "COM1.x", "a\\nb",
        "a\\n", "a\\0"
      })
  void aNameThatIsNotSafeAsAFileNameIsRefused(String name) {
    assertThat(refusal("m.yaml", SMALLEST.replace("same", '"' + name + '"')))
        .startsWith("2:5: ")
        .endsWith("is not safe as the name of a folder");
  }

  static Stream<Arguments> faultyYaml() {
    return Stream.of(
        arguments("", "0:0: the manifest is empty"),
        arguments("- a", "1:1: the manifest must be keys with values"),
        arguments("checks: []", "1:1: 'checks' is empty"),
        arguments("checks: [a]", "1:10: a check must be keys with values"),
        arguments("checks:\n- {name: a, left: b}", "2:3: a check needs 'right'"),
        arguments(SMALLEST + "extra: 1", "5:1: the manifest has no key 'extra'"),
        arguments(SMALLEST + "    compair: all", "5:5: a check has no key 'compair'"),
        arguments(SMALLEST + "    left: c.p4", "5:5: the key 'left' is given twice"),
        arguments(SMALLEST + "    except:", "5:5: 'except' is empty"),
        arguments(
            SMALLEST + "    expect: same",
            "5:5: 'expect' must be equivalent, conditional or different"),
        arguments(SMALLEST + "    D: [a, [b]]", "5:12: an item of 'D' must be text"),
        arguments(SMALLEST + "    timeout: 0", "5:5: 'timeout' must be above 0"),
        arguments(SMALLEST + "    timeout: soon", "5:5: 'timeout' must be a number"),
        arguments(SMALLEST + "    timeout: 1e999", "5:5: 'timeout' must be at most"),
        arguments(SMALLEST + "    except: ! left.accepted", "5:13: YAML takes '!' for a tag"),
        arguments(SMALLEST + "    except: !left.accepted", "5:13: YAML takes '!' for a tag"),
        arguments(SMALLEST + "    except: @file", "5:13: this is not YAML"),
        arguments(SMALLEST + "    I: &self [*self]", "5:15: no anchor 'self' comes before"),
        arguments("checks: [&a {name: a, <<: *a}]", "1:27: no anchor 'a' comes before"),
        arguments(SMALLEST + "    <<: text", "5:13: this is not YAML: Expected mapping"),
        arguments(SMALLEST + "---\n" + SMALLEST, "5:1: a manifest is one YAML document"),
        arguments(
            SMALLEST + "  - {name: SAME, left: a, right: b}", "5:6: two checks are named 'SAME'"),
        arguments("[".repeat(5000), "1:34: this is nested more than 32 deep"));
  }

  @ParameterizedTest
  @MethodSource("faultyYaml")
  void faultyYamlIsRefusedAtItsPlace(String manifest, String error) {
    assertThat(refusal("m.yaml", manifest)).startsWith(error);
  }

  static Stream<Arguments> faultyJson() {
    return Stream.of(
        arguments("{\"checks\": [],\n \"checks\": []}", "2:2: the key 'checks' is given twice"),
        arguments("{\"checks\": null}", "1:2: 'checks' is empty"),
        arguments(
            "{\"checks\": [\n{\"name\": 1, \"left\": \"a\", \"right\": \"b\"}]}",
            "2:2: 'name' must be text"),
        arguments("{\"checks\": []}\n{}", "2:1: there is text after the manifest"),
        arguments(
            "{\"checks\": [",
            "1:13: this is not JSON: Unexpected end-of-input: expected close marker for Array"));
  }

  @ParameterizedTest
  @MethodSource("faultyJson")
  void faultyJsonIsRefusedAtItsPlace(String manifest, String error) {
    assertThat(refusal("m.json", manifest)).isEqualTo(error);
  }

  @Test
  void anyNumberOfChecksMayMergeAndTheirOwnKeysAndEarlierMergesWin() throws IOException {
    StringBuilder manifest =
        new StringBuilder(
            """
            checks:
              - &one {name: one, left: a.p4, right: b.p4}
              - &two {name: two, left: c.p4, right: d.p4, parser: P}
            """);
    for (int i = 0; i < 200; i++) {
      manifest.append("  - {name: n%d, <<: [*one, *two], right: e.p4}\n".formatted(i));
    }
    Request last = read(manifest.toString()).get(201).request();
    assertThat(last.left()).isEqualTo(new Subject("a.p4", List.of(), List.of(), "P", null));
    assertThat(last.right().program()).isEqualTo("e.p4");
  }

  @Test
  void aliasesThatMultiplyAreRefusedWithoutBeingExpanded() {
    StringBuilder manifest = new StringBuilder(SMALLEST + "    expect:\n      - &a0 [x, x]\n");
    for (int i = 1; i < 60; i++) {
      manifest.append("      - &a%d [*a%d, *a%d]\n".formatted(i, i - 1, i - 1));
    }
    assertThat(refusal("m.yaml", manifest.toString())).contains("the aliases expand to more than");
  }

  private String refusal(String name, String manifest) {
    Refusal refusal = catchThrowableOfType(Refusal.class, () -> read(name, manifest, UTF_8));
    assertThat(refusal.position().file()).endsWith(name);
    return refusal.position().line()
        + ":"
        + refusal.position().column()
        + ": "
        + refusal.getMessage();
  }

  private List<Check> read(String manifest) throws IOException {
    return read("m.yaml", manifest, UTF_8);
  }

  private List<Check> read(String name, String manifest, Charset charset) throws IOException {
    return Manifest.read(Files.writeString(folder.resolve(name), manifest, charset));
  }
}
