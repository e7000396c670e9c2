package octopus.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A small checkout, whose {@code mvn} is a script that counts builds and reuses the real one. */
@DisabledOnOs(OS.WINDOWS)
class BuildOnUseTest {
  private static final String SETTINGS =
      """
      unset OCTOPUS_NO_BUILD
      export OCTOPUS_CACHE=off PATH="$PWD/tools:$PATH"
      check() { 'a checkout/bin/octopus-check' --version; }
      source='a checkout/checker/src/main/Source.java'
      """;

  @TempDir Path folder;

  @BeforeEach
  void makeCheckout() {
    String script =
        """
        mkdir tools 'a checkout' && cd 'a checkout' && cp -R "$ROOT/bin" "$ROOT/libexec" .
        for module in schema checker generator distribution; do
          mkdir -p $module/src/main && touch pom.xml $module/pom.xml $module/src/main/Source.java
        done
        cat >../tools/mvn <<'END'
        #!/bin/sh
        echo build >>../builds && echo 'words from Maven'
        ! grep -q broken checker/src/main/Source.java || exit 1
        root=. && . ./libexec/build.sh && checksum >target/sum && sleep 1
        lib=distribution/target/octopus/lib
        rm -rf $lib && mkdir -p $lib && ln -s "$ROOT/$lib/check" "$ROOT/$lib/jvm.options" $lib
        mv target/sum $lib/build
        END
        chmod +x ../tools/mvn
        """;
    assertThat(Script.run(folder, script)).isEqualTo(Script.printing(""));
  }

  /** JUnit warns of each link that leads out of a temporary folder. */
  @AfterEach
  void removeLinks() {
    Script.run(folder, "find . -type l -exec rm {} +");
  }

  @Test
  void theFirstUseBuildsAndSaysSoOnStandardErrorAlone() {
    Script first = run("check");
    assertThat(first.out()).startsWith("octopus-check 2").hasLineCount(1);
    assertThat(first.err()).contains("has not been built; building it").hasLineCount(1);
    assertThat(run("check")).isEqualTo(Script.printing(first.out()));
  }

  @Test
  void firstUsesAtOnceShareOneBuild() {
    Script run = run("check & check & check & wait");
    assertThat(run.out().lines()).hasSize(3).allMatch(line -> line.startsWith("octopus-check 2"));
    assertThat(folder.resolve("builds")).hasContent("build");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"echo x >\"$source\"", "rm \"$source\"", "touch -t 200001010000 \"$source.new\""})
  void aSourceThatIsChangedRemovedOrAddedLeadsToABuild(String change) {
    assertThat(run("check && " + change + " && check").err()).contains("has changed since");
    assertThat(folder.resolve("builds")).hasContent("build\nbuild");
  }

  @Test
  void aTimeInTheFutureLeadsToNone() {
    assertThat(run("check && touch -t 203701010000 \"$source\" && check").status()).isZero();
    assertThat(folder.resolve("builds")).hasContent("build");
  }

  @Test
  void whenTheBuildFailsTheOldOneIsNotRun() {
    Script run = run("check >/dev/null && echo broken >\"$source\" && check");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("words from Maven", "the build failed");
  }

  @Test
  void whenBuildingIsForbiddenAStaleBuildIsRefused() {
    Script run = run("check >/dev/null && echo x >\"$source\" && OCTOPUS_NO_BUILD=1 check");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).isEmpty();
    assertThat(folder.resolve("builds")).hasContent("build");
  }

  private Script run(String script) {
    return Script.run(folder, SETTINGS + script);
  }
}
