package octopus.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the {@code console} blocks of a page in one shell, from a stand-in for the checkout. A line
 * that starts with {@code $} is a command, continued after a backslash, and the lines below it are
 * all that it prints. A line of {@code ...} stands for any lines.
 */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```console\n(.*?)^```");
  private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ ((?:.*\\\\\n)*.*)\n");

  /** These would fetch the project, build it or time it. */
  private static final Pattern NOT_RUN =
      Pattern.compile("(mvn|git clone|\\.ci/run|distribution/benchmark)\\b.*", Pattern.DOTALL);

  private static final String END = "<end of the command's output>";

  private record Step(String command, String output) {}

  @ParameterizedTest
  @ValueSource(
      strings = {"README.md", "docs/walkthrough.md", "docs/builds.md", "docs/deparsers.md"})
  void theCommandsOfAPagePrintWhatItShows(String page, @TempDir Path checkout) throws IOException {
    List<Step> steps = steps(Files.readString(Shell.ROOT.resolve(page)));
    assertThat(steps).anyMatch(step -> step.command.contains("octopus-gen"));
    Shell shell = new Shell(checkout);
    shell.succeed(
        """
        ln -s "$ROOT/bin" bin
        for file in "$ROOT"/examples/*/*.p4; do
          folder=${file%/*}
          [ -d "examples/${folder##*/}" ] || { mkdir -p examples && cp -R "$folder" examples; }
        done
        """);

    // The status is put back after each marker, for a following `echo $?`.
    String marker = "\nstatus=$?; printf %s \"$1\"; (exit $status)\n";
    String script = steps.stream().map(step -> step.command + marker).collect(Collectors.joining());
    String[] outputs = shell.run(script, END).output().split(END, -1);

    assertThat(outputs).hasSize(steps.size() + 1);
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (!shown(step.output).matcher(outputs[i]).matches()) {
        assertThat(outputs[i]).as("$ %s", step.command).isEqualTo(step.output);
      }
    }
  }

  private static List<Step> steps(String page) {
    List<Step> steps = new ArrayList<>();
    for (MatchResult block : BLOCK.matcher(page).results().toList()) {
      String text = block.group(1);
      List<MatchResult> commands = COMMAND.matcher(text).results().toList();
      for (int i = 0; i < commands.size(); i++) {
        int end = i + 1 < commands.size() ? commands.get(i + 1).start() : text.length();
        steps.add(new Step(commands.get(i).group(1), text.substring(commands.get(i).end(), end)));
      }
    }
    steps.removeIf(step -> NOT_RUN.matcher(step.command).matches());
    return steps;
  }

  private static Pattern shown(String output) {
    return Pattern.compile(
        output
            .lines()
            .map(line -> line.strip().equals("...") ? "(?s:.*)" : Pattern.quote(line) + "\n")
            .collect(Collectors.joining()));
  }
}
