package octopus.gen.app;

import static octopus.gen.app.compare.Programs.save;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import octopus.gen.app.session.Checker;

/** Shell scripts in place of the checker, which the generator's own tests do not have. */
final class StandIn {
  /** Believes every certificate and folder, and notes each start in a file beside itself. */
  static final String CREDULOUS =
      """
      echo "$*" >>"$0.starts"
      if [ "$1" != - ]; then
        if grep -q 'FAILS ITS AUDIT' "$1/summary.txt"; then
          echo '{"valid":false,"status":"invalid","rule":"expect"}'; exit 1
        fi
        echo '{"valid":true}'; exit
      fi
      while read -r size; do
        dd bs=1 count="$size" of="$0.got" 2>/dev/null
        verdict=equivalent
        ! grep -Eq '"(disagree|assume)": ?[0-9]' "$0.got" || verdict=conditional
        ! grep -q '"counterexample"' "$0.got" || verdict=different
        echo '{"valid":true,"verdict":"'$verdict'"}'
      done
      """;

  private StandIn() {}

  /** Runs the command line with the script, saved in the folder as {@code checker}. */
  static Invocation run(Path folder, String script, String... args) {
    String checker = save(folder, "checker", "#!/bin/sh\n" + script + "\n");
    assertThat(new File(checker).setExecutable(true)).isTrue();
    return Invocation.with(new Checker(checker), "", Map.of(), args);
  }
}
