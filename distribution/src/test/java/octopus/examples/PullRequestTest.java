package octopus.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the walk-through's manifest and its job for GitHub Actions, through the life of a branch.
 */
class PullRequestTest {
  private static final Pattern YAML = Pattern.compile("(?ms)^```yaml\n(.*?)^```");

  private static final String PROGRAM =
      """
      #include <core.p4>
      header link_t { bit<8> kind; }
      header word_t { bit<16> value; }
      struct headers_t { link_t link; word_t route; word_t trace; word_t label; }
      parser P(packet_in packet, out headers_t hdr) {
        state start {
          packet.extract(hdr.link);
          transition select(hdr.link.kind) {
      #ifdef WITH_INT
            2: trace;
      #endif
            1: route;

            // labels
            default: accept;
          }
        }
        state route { packet.extract(hdr.route); transition accept; }
        state trace { packet.extract(hdr.trace); transition accept; }
        state label { packet.extract(hdr.label); transition accept; }
      }
      """;

  @TempDir Path folder;

  @Test
  void aBranchIsListedApprovedAndItsRulesAreSpentOnceMerged() throws IOException {
    List<String> blocks =
        YAML.matcher(Files.readString(Shell.ROOT.resolve("docs/walkthrough.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    String workflow = blocks.get(1);
    String job = workflow.substring(workflow.indexOf("run: >-") + 7).strip().replace('\n', ' ');
    String gate = "cd work; GITHUB_BASE_REF=main GITHUB_STEP_SUMMARY=../summary.md; " + job;
    Shell shell = new Shell(folder);
    shell.succeed(
        """
        git init -q -b main upstream && cd upstream && mkdir p4
        printf %s "$1" >p4/main.p4 && printf %s "$2" >octopus.yaml && : >approved.rules
        git add . && git commit -qm 'Start' && git clone -q . ../work
        sed 's|// labels|9: label;|' p4/main.p4 >edited && mv edited p4/main.p4
        git commit -qam 'Parse labels'
        cd ../work && git fetch -q && git checkout -qb branch
        mkdir tools && ln -s "$ROOT" tools/octopus && echo tools >>.git/info/exclude
        sed 's|2: trace;|2: trace; 3: trace;|' p4/main.p4 >edited && mv edited p4/main.p4
        git commit -qam 'Trace more packets'
        """,
        PROGRAM, blocks.get(0));

    assertThat(shell.run(gate).status()).isEqualTo(1);
    String page = Files.readString(folder.resolve("summary.md"));
    assertThat(page)
        .contains("1 change; nothing else differs", "case 3", "profile telemetry", "main.p4:10")
        .contains("`--save approved.rules`")
        .doesNotContain("label", "plain");
    assertThat(page.lines()).hasSizeLessThan(120);

    assertThat(shell.run(gate + " --save approved.rules").status()).isEqualTo(1);
    shell.succeed("cd work && git commit -qam 'Approve the change'");
    assertThat(shell.succeed(gate)).contains("1 change, allowed", "confirmed by octopus-check");

    // The next branch changes what becomes of the very packets that the merged rule speaks of.
    shell.succeed(
        """
        git -C upstream pull -q --no-rebase --no-edit ../work branch
        cd work && git fetch -q && git checkout -qb next origin/main
        """);
    assertThat(shell.succeed(gate)).startsWith("no change");
    shell.succeed(
        """
        cd work
        sed 's|3: trace;|3: more;|; s|state label|state more { packet.advance(8); transition trace; } &|' \\
          p4/main.p4 >edited && mv edited p4/main.p4
        """);
    assertThat(shell.run(gate).status()).isEqualTo(1);
    String plain = "cd work; octopus-gen git:HEAD:p4/main.p4 p4/main.p4 -DWITH_INT --allow ";
    shell.succeed(plain + "\"$(sed -n 's|^in router.telemetry/: ||p' approved.rules)\"");
  }
}
