package octopus.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;

  @Test
  void aLauncherWorksThroughAChainOfLinksWithSpaces() {
    String script =
        """
        mkdir -p 'a b/deep' 'c d' && ln -s "$ROOT/bin" 'a b/tools' && ln -s 'a b/deep' short
        ln -s ../tools/octopus-gen 'a b/deep/gen' && ln -s ../short/gen 'c d/gen'
        PATH="$PWD/c d:$PATH" gen "$P4/before.p4" "$P4/after.p4" --check | tail -n 1
        rm -r 'a b'
        """;
    assertThat(Script.run(folder, script))
        .isEqualTo(Script.printing("confirmed by octopus-check\n"));
  }

  @Test
  void theCertificateIsTheSameInAnyFolderLocaleAndTimeZone() {
    String script =
        """
        "$GEN" "$P4/before.p4" "$P4/wrong.p4" --compare all -o here.json >/dev/null
        name=$(printf 'r\\303\\251seau \\347\\266\\262 *')
        cp -R "$P4" "$name"
        LC_ALL=C LANG=C TZ=Asia/Tokyo OCTOPUS_JAVA_OPTS='-Duser.language=tr -Duser.country=TR' \\
          "$GEN" "$name/before.p4" "$name/wrong.p4" --compare all -o "$name/c.json" >/dev/null
        LC_ALL=C "$CHECK" "$name/c.json" --expect different >/dev/null &&
          cmp here.json "$name/c.json" && rm -r "$name"
        """;
    assertThat(Script.run(folder, script)).isEqualTo(Script.printing(""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"JAVA_HOME=/nowhere", "OCTOPUS_JAVA_OPTS=-XX:+Nonsense"})
  void aJvmThatCannotStartIsNeverTakenForAVerdict(String setting) {
    Script run = Script.run(folder, setting + " \"$GEN\" \"$P4/before.p4\" \"$P4/after.p4\"");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("octopus-gen: error: ");
  }

  @Test
  void theUsersChoiceOfCollectorIsKept() {
    Script run = Script.run(folder, "OCTOPUS_JAVA_OPTS=-XX:+UseG1GC \"$CHECK\" --version");
    assertThat(run.out()).startsWith("octopus-check 1");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void theOptimisingCompilerCanBeTurnedOn() {
    String script =
        """
        export OCTOPUS_JAVA_OPTS=-XX:TieredStopAtLevel=4
        "$GEN" "$P4/before.p4" "$P4/after.p4" --check
        """;
    assertThat(Script.run(folder, script).out()).contains("confirmed by octopus-check");
  }

  @Test
  void bothToolsStartFromTheirClassDataArchives() {
    String script =
        """
        export OCTOPUS_JAVA_OPTS='-Xlog:class+load:file=loaded-%p'
        "$GEN" "$P4/before.p4" "$P4/after.p4" --check >/dev/null
        cat loaded-* | grep -E -o 'octopus[.a-z]*Main source: shared' | sort -u
        """;
    assertThat(Script.run(folder, script).out().lines())
        .containsExactly(
            "octopus.check.tool.Main source: shared", "octopus.gen.app.Main source: shared");
  }
}
