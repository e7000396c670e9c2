package octopus.gen.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.app.command.Commands;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          a.p4                              | missing required parameter: 'RIGHT'
          a.p4 b.p4 c.p4                    | unmatched argument at index 2: 'c.p4'
          a.p4 b.p4 --chek                  | Possible solutions: --check
          a.p4 b.p4 --timeout 0             | '--timeout': '0' is not a number of seconds above zero
          a.p4 b.p4 --timeout NaN           | 'NaN' is not a number of seconds above zero
          a.p4 b.p4 --differences 1.5       | '1.5' is not a whole number above zero
          a.p4 b.p4 --compare most          | 'most' is not one of acceptance
          a.p4 b.p4 --uninitialised ones    | 'ones' is not one of arbitrary, zero
          a.p4 b.p4 --left-target x86       | 'x86' is not one of bmv2, tofino, tofino2
          run a.p4 --endless-loops accept   | 'accept' is not one of refuse, reject
          a.p4 b.p4 -o x -o y               | should be specified only once
          a.p4 b.p4 --require @missing.txt  | missing.txt: error: cannot read the file
          @pom.xml b.p4                     | @pom.xml: error: cannot read the file
          run a.p4                          | exactly one of --packet, --packets and --pcap
          run a.p4 --packet 00 --pcap x     | exactly one of --packet, --packets and --pcap
          rechek evidence                   | did you mean recheck?
          clasify a.p4 b.p4 c.p4            | did you mean classify?
          --target bmv2 run a.p4            | the command 'run' must be the first argument
          a.p4 b.p4 completion              | the command 'completion' must be the first argument
          a.p4 b.p4 --parser release        | a.p4: error: cannot read the file
          classify                          | missing required parameter: 'PROGRAM'
          release checks.yaml               | missing required option: '--output=FOLDER'
          """)
  void badUsageExitsTwoAndSaysWhyInTextAndJson(String line, String message) {
    Invocation run = Invocation.of((line + " --json").split(" ", -1));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.json().at("/status").asText()).isEqualTo("error");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--help", "run -h", "classify -h", "release -h", "recheck -h", "completion -h"})
  void everyCommandHasHelpWithExamples(String line) {
    Invocation run = Invocation.of(line.split(" ", -1));
    assertThat(run.status()).isZero();
    assertThat(run.out()).startsWith("Usage: octopus-gen ").contains("\nExamples:\n");
  }

  @Test
  void theVersionNamesTheFormats() {
    assertThat(Invocation.of("--version").out())
        .matches("octopus-gen \\S+, for certificate format 1 .* 2, evidence .*, and manifest .*\n");
  }

  @Test
  void completionKnowsTheCommandsAndTheirOptions() {
    assertThat(Invocation.of("completion").out())
        .contains("complete -F", "classify", "--junit", "--left-parser", "\"outputs\"");
  }

  @Test
  void theManualNamesEveryOption() throws IOException {
    String manual = Files.readString(Path.of("../docs/commands.md"));
    List<CommandLine> commands = new ArrayList<>(Commands.all().getSubcommands().values());
    commands.add(Commands.all());
    for (CommandLine command : commands) {
      for (String option : command.getCommandSpec().optionsMap().keySet()) {
        assertThat(manual).containsPattern("`" + option + "[` ]");
      }
    }
  }
}
