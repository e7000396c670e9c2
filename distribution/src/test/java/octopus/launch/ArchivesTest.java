package octopus.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class ArchivesTest {
  @TempDir static Path folder;

  @BeforeAll
  static void unpackReadOnly() {
    String script =
        """
        mkdir 'all of it' auditor
        tar -xzf "$ROOT"/distribution/target/octopus-[0-9]*.tar.gz -C 'all of it' --strip-components 1
        tar -xzf "$ROOT"/distribution/target/octopus-check-*.tar.gz -C auditor --strip-components 1
        chmod -R a-w 'all of it' auditor
        """;
    assertThat(Script.run(folder, script)).isEqualTo(Script.printing(""));
  }

  @AfterAll
  static void allowCleaningUp() {
    Script.run(folder, "chmod -R u+w .");
  }

  @Test
  void firstRunsAtOnceAllWorkAndWriteOnlyTheirCache() {
    String script =
        """
        export XDG_CACHE_HOME="$PWD/cache"
        touch began
        for run in 1 2; do
          'all of it/bin/octopus-gen' "$P4/before.p4" "$P4/after.p4" -o $run.json --check >$run.out &
        done
        wait
        cmp 1.json 2.json && cmp 1.out 2.out && tail -n 1 1.out
        find 'all of it' -newer began
        ls -A cache/octopus | sed 's/-[0-9]*//'
        """;
    assertThat(Script.run(folder, script))
        .isEqualTo(
            Script.printing(
                "confirmed by octopus-check\ncheck.jsa\ncheck.key\ngen.jsa\ngen.key\n"));
  }

  @Test
  void theCheckerAloneAuditsWhereItCanKeepNoCache() {
    String script =
        """
        "$GEN" "$P4/before.p4" "$P4/after.p4" -o proof.json >/dev/null
        XDG_CACHE_HOME=/dev/null \\
          auditor/bin/octopus-check proof.json | head -n 1
        """;
    assertThat(Script.run(folder, script)).isEqualTo(Script.printing("valid: equivalent\n"));
  }

  @Test
  void theCheckersArchiveHasNothingOfTheGenerator() {
    List<String> files = Script.run(folder, "find auditor -type f").out().lines().toList();
    assertThat(files)
        .contains("auditor/bin/octopus-check.cmd", "auditor/docs/format.md")
        .noneMatch(file -> file.matches("(?i).*(z3|antlr|generator|octopus-gen|/gen/).*"));
  }

  @Test
  void everyBundledLibraryIsListedWithItsVersionAndLicence() throws IOException {
    Path licences = folder.resolve("all of it/licenses");
    String table = Files.readString(licences.resolve("README.md"));
    List<String> listed =
        matches("`([^`]*\\.jar)`", table).stream().map(glob -> glob.replace("*", ".*")).toList();
    assertThat(Script.run(folder, "find 'all of it' -name '*.jar' | sed 's|.*/||'").out().lines())
        .filteredOn(jar -> !jar.startsWith("octopus-") && !jar.equals("main.jar"))
        .isNotEmpty()
        .allMatch(jar -> listed.stream().anyMatch(jar::matches));
    assertThat(matches("\\| (MIT|\\w+-\\d\\S*) \\|", table))
        .isNotEmpty()
        .allSatisfy(name -> assertThat(licences.resolve(name + ".txt")).isNotEmptyFile());
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
