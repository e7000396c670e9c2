package octopus.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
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
  @ValueSource(
      strings = {
        "JAVA_HOME=/nowhere",
        "OCTOPUS_JAVA_OPTS=-XX:+Nonsense",
        "OCTOPUS_JAVA_OPTS=-version",
        "JAVA_TOOL_OPTIONS=-Xmx1k",
        "ulimit -v 200000;"
      })
  void aJvmThatCannotStartIsNeverTakenForAVerdict(String setting) {
    assertThat(Script.run(folder, "\"$GEN\" --version").status()).isZero();
    for (String tool : List.of("gen", "check")) {
      Script run = Script.run(folder, setting + " \"$ROOT/bin/octopus-" + tool + "\" --version");
      assertThat(run.status()).isEqualTo(3);
      assertThat(run.out()).isEmpty();
      assertThat(run.err()).containsPattern("(?m)^octopus-" + tool + ": error: ");
      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void aDamagedCacheIsMadeAgainAndNeverUsed() {
    String script =
        """
        export OCTOPUS_CACHE="$PWD/cache" OCTOPUS_JAVA_OPTS='-Xlog:class+load:file=loaded'
        audit() {
          "$CHECK" "$ROOT/schema/samples/valid/lookahead.json" | head -n 1
          grep -c 'tool.Main source: shared' loaded
        }
        damage() {
          chmod u+w cache/*.jsa && touch -r cache/*.jsa when
          dd if=/dev/zero of="$(echo cache/*.jsa)" bs=4096 seek=8 count=1000 conv=notrunc 2>/dev/null
        }
        audit; damage; audit
        damage; touch -r when cache/*.jsa; audit
        """;
    assertThat(Script.run(folder, script).out())
        .isEqualTo("valid: equivalent\n1\nvalid: equivalent\n1\nvalid: equivalent\n0\n");
  }

  @Test
  void standardInputAndOtherDescriptorsReachTheTool() {
    String script =
        """
        "$GEN" /dev/stdin /dev/fd/9 -I "$P4" <"$P4/before.p4" 9<"$P4/after.p4" >out && head -n 1 out
        "$GEN" --version <&- | cut -d ' ' -f 1
        """;
    assertThat(Script.run(folder, script)).isEqualTo(Script.printing("equivalent\noctopus-gen\n"));
  }

  @Test
  void theUsersChoiceOfCollectorIsKept() {
    Script run = Script.run(folder, "OCTOPUS_JAVA_OPTS=-XX:+UseG1GC \"$CHECK\" --version");
    assertThat(run.out()).startsWith("octopus-check 2");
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
