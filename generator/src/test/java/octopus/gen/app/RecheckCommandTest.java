package octopus.gen.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static octopus.gen.app.compare.Programs.accepting;
import static octopus.gen.app.compare.Programs.pipelines;
import static octopus.gen.app.compare.Programs.save;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import octopus.gen.trusted.read.source.SourceFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(OS.WINDOWS)
class RecheckCommandTest {
  private static final String RIGHT = "checks/c/right/hex.p4";
  private static final String CERTIFICATE = "checks/c/certificate.json";
  private static final String SAME = "the sources give the archived automata and claim";

  @TempDir Path folder;
  private Path evidence;

  @BeforeEach
  void savePrograms() {
    evidence = folder.resolve("evidence");
    save(folder, "four.p4", accepting("4"));
    save(folder, "hex.p4", accepting("0x04"));
  }

  @Test
  void anUntouchedFolderStandsByItsOwnCertificatesWithEveryOption() throws IOException {
    save(folder, "kind.p4", accepting("KIND").replace("hdr.h", "hdr.g").replace("_t h;", "_t g;"));
    save(folder, "excuse", "right.hdr.g.f == 5");
    release(
        "left: four.p4, right: kind.p4, right-D: KIND=4..5, compare: outputs, map: hdr.h=hdr.g,"
            + " ignore: meta.port, except: '@excuse', assume: left.meta.port != 1, require: true,"
            + " left-target: tofino, uninitialised: zero, endless-loops: reject, expect: conditional");
    Files.delete(folder.resolve("excuse"));
    Files.delete(folder.resolve("kind.p4"));
    List<String> before = hashes();

    Invocation run = recheck();
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("stands c: conditional\n  " + SAME);
    assertThat(folder.resolve("checker.got")).hasSameBinaryContentAs(evidence.resolve(CERTIFICATE));
    assertThat(hashes()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({
    "0x04: accept, 0x04: reject, 1, 'afresh, the verdict is different'",
    "0x04: accept, 0x04 &&& 0xff: accept; 9: reject, 0, 'afresh, the verdict is equivalent'",
    "0x04: accept, 0x04: nowhere, 1, the sources are now refused",
    "header byte_t, /* new */ header byte_t, 0, " + SAME
  })
  void aChangedSourceIsTranslatedAndDecidedAgain(String from, String to, int status, String why)
      throws IOException {
    release("left: four.p4, right: hex.p4, compare: acceptance");
    forge(RIGHT, from, to);

    Invocation run = recheck("--json");
    assertThat(run.status()).isEqualTo(status);
    JsonNode check = run.json().at("/checks/0");
    assertThat(check.get("stands").asBoolean()).isEqualTo(status == 0);
    assertThat(check.get("message").asText()).contains(why);
  }

  @Test
  void aProofOfLessThanTheOptionsSayIsNotBelieved() throws IOException {
    save(folder, "hex.p4", accepting("4").replace("transition", "meta.port = 1; transition"));
    release("left: four.p4, right: hex.p4, compare: acceptance");
    forge(CERTIFICATE, "\"acceptance\"", "\"outputs\"");

    Invocation run = recheck();
    assertThat(run.status()).isOne();
    assertThat(run.out()).contains("DOES NOT STAND c: equivalent", "meta.port");
  }

  @ParameterizedTest
  @CsvSource({"invalid, 1, 1", "error, 2, 2", "undecided, 3, 3"})
  void theArchivedCertificateMustBeValid(String answer, int exit, int status) throws IOException {
    release("left: four.p4, right: hex.p4");
    String checker = "cat >/dev/null; echo '{\"valid\":false,\"status\":\"%s\"}'; exit %d";
    assertThat(
            StandIn.run(folder, checker.formatted(answer, exit), "recheck", evidence.toString())
                .status())
        .isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({"invalid, 1, not valid", "error, 2, cannot read it", "undecided, 0, is not audited"})
  void aCertificateThatIsReplacedMustStillNotBeDamaged(String answer, int status, String said)
      throws IOException {
    release("left: four.p4, right: hex.p4");
    forge(CERTIFICATE, "\"needs\":8", "\"needs\":9");
    String checker =
        """
        if grep -q '"needs":9'; then echo '{"valid":false,"status":"%s"}'; exit 1; fi
        echo '{"valid":true,"verdict":"equivalent"}'
        """;
    Invocation run = StandIn.run(folder, checker.formatted(answer), "recheck", evidence.toString());
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.out() + run.err()).contains(said);
  }

  @Test
  void includesAreFoundAmongFilesOfOneNameWithoutTheirFolders() throws IOException {
    save(
        folder,
        "p4/main.p4",
        "#include \"types.p4\"\n#include <arch/a.p4>\n#include <near.p4>\n"
            + accepting("A + B + C + D"));
    save(folder, "p4/types.p4", "#define A 1\n");
    save(folder, "p4/include/near.p4", "#define D 0\n");
    save(folder, "sdk/include/arch/a.p4", "#include \"../types.p4\"\n#include \"../../b.p4\"\n");
    save(folder, "sdk/include/types.p4", "#define B 1\n");
    save(folder, "sdk/b.p4", "#define C 2\n");
    release("left: p4/main.p4, right: p4/main.p4, I: [sdk/include, p4/include]");

    assertThat(recheck().out()).contains("stands c: equivalent\n  " + SAME);
  }

  @ParameterizedTest
  @CsvSource({"a, 4", "b, 5"})
  void anIncludeThatMayMeanEitherOfTwoFilesIsToldByTheCertificate(String from, String kind) {
    releaseIncludingTwice(from, kind);

    assertThat(recheck().out()).contains("stands c: equivalent\n  " + SAME);
  }

  @Test
  void aVerdictThatDependsOnWhichFileWasMeantIsUndecidedOnceTheCertificateCannotTell()
      throws IOException {
    releaseIncludingTwice("b", "5");
    forge(CERTIFICATE, "\"needs\":8", "\"needs\":9");

    Invocation run = recheck();
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).contains("which of several files of one name an #include meant");
  }

  private void releaseIncludingTwice(String from, String kind) {
    save(folder, "a/w.p4", "#undef KIND\n#define KIND 4\n");
    save(folder, "b/w.p4", "#undef KIND\n#define KIND 5\n");
    save(
        folder,
        "main.p4",
        "#include \"a/w.p4\"\n#include \"b/w.p4\"\n#include <w.p4>\n" + accepting("KIND"));
    save(folder, "plain.p4", accepting(kind));
    release("left: main.p4, right: plain.p4, I: " + from);
  }

  @ParameterizedTest
  @CsvSource({"OUTSIDE/outside.p4", "../../../../outside.p4"})
  void anIncludeNeverLeadsOutOfTheFolder(String path) throws IOException {
    save(folder, "outside.p4", "");
    release("left: four.p4, right: hex.p4");
    forge(
        RIGHT, "header", "#include \"" + path.replace("OUTSIDE", folder.toString()) + "\"\nheader");

    Invocation run = recheck();
    assertThat(run.status()).isOne();
    assertThat(run.out()).contains("cannot find the include file");
  }

  @Test
  void aRecordedFormulaIsNeverTheNameOfAFile() throws IOException {
    String outside = save(folder, "outside", "true");
    release("left: four.p4, right: hex.p4, require: true");
    forge(CERTIFICATE, "\"value\":\"true\"", "\"value\":\"@" + outside + "\"");
    assertThat(recheck().out()).contains("the sources are now refused: --require");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "name":"compare"      | "name":"loosely"     | does not know the option --loosely
          "version":1,          | "version":9,         | does not know certificate format 9
          "path":"hex.p4"       | "path":"../hex.p4"   | is not a plain relative path
          "path":"hex.p4"       | "path":"other.p4"    | this file is missing
          "defines":[]          | "defines":[null]     | 'left.defines[0]' is missing
          "claim":              | "other":             | 'claim' is missing
          "terms":              | "terms"              | is not one whole JSON object
          """)
  void aCertificateThatCannotBeRepeatedIsRefused(String from, String to, String message)
      throws IOException {
    release("left: four.p4, right: hex.p4");
    forge(CERTIFICATE, from, to);
    Invocation run = recheck();
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @ParameterizedTest
  @CsvSource({
    "delete, statement.json, it has no statement.json",
    "delete, SHA256SUMS, this file is missing",
    "delete, " + RIGHT + ", this file is missing",
    "write, " + RIGHT + ", does not have the hash",
    "write, statement.json, cannot be read as a statement",
    "write, SHA256SUMS, does not agree",
    "write, extra, does not list this file",
    "link, " + RIGHT + ", no link"
  })
  void aDamagedFolderIsAnError(String damage, String path, String message) throws IOException {
    release("left: four.p4, right: hex.p4");
    Path file = evidence.resolve(path);
    Files.deleteIfExists(file);
    if (damage.equals("write")) {
      Files.writeString(file, "{");
    } else if (damage.equals("link")) {
      Files.createSymbolicLink(file, folder.resolve("hex.p4"));
    }
    Invocation run = recheck();
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void wholeProgramsAreTakenByPlaceAndNeedACheckForEach() throws IOException {
    String main = "Pipe(In(), Out()) p; Switch(p) main;";
    save(folder, "four.p4", pipelines("4", "6", main));
    save(folder, "hex.p4", pipelines("0x04", "6", main));
    Invocation.of(folder + "/four.p4", folder + "/hex.p4", "-o", evidence.toString());
    assertThat(recheck().out()).endsWith("2 of 2 verdicts stand\n");

    forge("checks/first.egress/right/hex.p4", "Pipe(In(), Out())", "Pipe(In(), In())");
    assertThat(recheck().out()).contains("DOES NOT STAND first.egress", "verdict is different");

    forge("checks/first.ingress/right/hex.p4", "Switch(p)", "Switch(p, p)");
    assertThat(recheck().out()).contains("second.ingress, the parsers in second.egress\n");
  }

  @Test
  void aParserThatIsChangedOnlyInTheCopyOfAnotherPlaceIsNoticed() throws IOException {
    String main = "Pipe(In(), Out()) p; Switch(p) main;";
    save(folder, "four.p4", pipelines("4", "6", main));
    save(folder, "hex.p4", pipelines("0x04", "6", main));
    Invocation.of(folder + "/four.p4", folder + "/hex.p4", "-o", evidence.toString());
    forge("checks/first.egress/right/hex.p4", "0x04: accept", "0x04: reject");

    Invocation run = recheck();
    assertThat(run.status()).isOne();
    assertThat(run.out()).contains("these sources and options for the parsers in first.ingress");
  }

  @Test
  void aCheckAtAnotherLevelDoesNotStandInForAPlace() throws IOException {
    String main = "Pipe(In(), Out()) p; Switch(p) main;";
    save(folder, "four.p4", pipelines("4", "6", main));
    save(folder, "hex.p4", pipelines("0x04", "6", main));
    release("left: four.p4, right: hex.p4, compare: headers");
    forge("checks/c.first.egress/certificate.json", "\"headers\"", "\"acceptance\"");

    Invocation run = recheck();
    assertThat(run.status()).isOne();
    assertThat(run.out()).contains("these sources and options for the parsers in first.egress");
  }

  @Test
  void thatOneSideLacksAParserStands() {
    save(folder, "four.p4", pipelines("4", "6", "Switch(Pipe(In(), _)) main;"));
    save(folder, "hex.p4", pipelines("4", "6", "Switch(Pipe(In(), Out())) main;"));
    Invocation.of(folder + "/four.p4", folder + "/hex.p4", "-o", evidence.toString());
    assertThat(recheck().out()).contains("stands first.egress: different\n  " + SAME);
  }

  @Test
  void aCertificateIsRecheckedAgainstTheSourcesThatItRecords() throws IOException {
    evidence = folder.resolve("c.json");
    Invocation.of(folder + "/four.p4", folder + "/hex.p4", "-o", evidence.toString());
    assertThat(recheck("--sources=" + folder).out()).contains(SAME);
    assertThat(recheck().err()).contains("needs --sources DIR");

    Path links = Files.createDirectory(folder.resolve("links"));
    Files.createSymbolicLink(links.resolve("four.p4"), folder.resolve("four.p4"));
    assertThat(recheck("--sources=" + links).err()).contains("a link that leads out of");

    save(folder, "hex.p4", accepting("5"));
    Invocation changed = recheck("--sources=" + folder);
    assertThat(changed.status()).isEqualTo(2);
    assertThat(changed.err()).startsWith("hex.p4: error: this source has changed");
  }

  private void release(String check) {
    String manifest = save(folder, "m.yaml", "checks: [{name: c, " + check + "}]");
    Invocation run =
        StandIn.run(folder, StandIn.CREDULOUS, "release", manifest, "-o", evidence.toString());
    assertThat(run.status()).as(run.out() + run.err()).isZero();
  }

  private Invocation recheck(String... options) {
    List<String> args = new ArrayList<>(List.of("recheck", evidence.toString()));
    args.addAll(List.of(options));
    return StandIn.run(folder, StandIn.CREDULOUS, args.toArray(new String[0]));
  }

  /** Changes a file of the folder, and every hash that depends on it. */
  private void forge(String path, String from, String to) throws IOException {
    String before = Files.readString(evidence.resolve(path));
    assertThat(before).contains(from);
    String after = before.replace(from, to);
    Files.writeString(evidence.resolve(path), after);
    String old = SourceFile.sha256(before.getBytes(UTF_8));
    String hash = SourceFile.sha256(after.getBytes(UTF_8));
    String statement = Files.readString(evidence.resolve("statement.json"));
    if (path.equals("statement.json")) {
      forgeSum(old, hash);
      return;
    }
    forgeSum(old + "  " + path, hash + "  " + path);
    int listed = statement.indexOf(old, statement.indexOf('"' + path + '"'));
    String changed =
        statement.substring(0, listed) + hash + statement.substring(listed + old.length());
    if (path.endsWith("certificate.json")) {
      forge("statement.json", statement, changed.replace(old, hash));
    } else {
      forge("statement.json", statement, changed);
      forge(path.replaceFirst("(left|right)/.*", "certificate.json"), old, hash);
    }
  }

  private void forgeSum(String from, String to) throws IOException {
    Path sums = evidence.resolve("SHA256SUMS");
    Files.writeString(sums, Files.readString(sums).replace(from, to));
  }

  private List<String> hashes() throws IOException {
    List<String> hashes = new ArrayList<>();
    try (Stream<Path> paths = Files.walk(evidence)) {
      for (Path path : paths.filter(Files::isRegularFile).sorted().toList()) {
        hashes.add(path + SourceFile.sha256(Files.readAllBytes(path)));
      }
    }
    return hashes;
  }
}
