package octopus.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the table in the examples' README, so the two cannot drift apart. */
class ExamplesTest {
  private static final Path EXAMPLES = Shell.ROOT.resolve("examples");
  private static final Pattern ROW =
      Pattern.compile("^\\| `([^`]+)` \\| `([^`]+)` \\| (\\w+) \\|", Pattern.MULTILINE);

  record Row(String folder, String arguments, String verdict) {}

  static List<Row> rows() throws IOException {
    return ROW.matcher(Files.readString(EXAMPLES.resolve("README.md")))
        .results()
        .map(row -> new Row(row.group(1), row.group(2), row.group(3)))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("rows")
  void anExampleHasItsVerdictAndTheCheckerConfirmsIt(Row row, @TempDir Path scratch) {
    Shell shell = new Shell(scratch);
    Path folder = EXAMPLES.resolve(row.folder);
    Path certificate = scratch.resolve("certificate.json");

    Shell.Reply reply =
        shell.run("cd \"$1\" && octopus-gen " + row.arguments + " -o \"$2\"", folder, certificate);

    assertThat(reply.status())
        .as(reply.output())
        .isEqualTo(row.verdict.equals("different") ? 1 : 0);
    // For a whole program, what was written is a folder.
    String check = "octopus-check \"$1\" --sources \"$2\" --proofs --expect " + row.verdict;
    // On a slow machine, a line that says how far the check is comes first.
    assertThat(shell.succeed(check, certificate, folder)).containsPattern("(?m)^valid: ");
  }

  @Test
  void everyFolderOfParsersIsInTheTable() throws IOException {
    try (Stream<Path> files = Files.walk(EXAMPLES, 2)) {
      List<String> folders =
          files
              .filter(file -> file.toString().endsWith(".p4"))
              .map(file -> file.getParent().getFileName().toString())
              .toList();
      assertThat(rows()).extracting(Row::folder).isNotEmpty().containsAll(folders);
    }
  }
}
