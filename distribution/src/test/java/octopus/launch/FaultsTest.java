package octopus.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What goes wrong around a whole process. Named pipes hold a run still at a known point. */
@EnabledOnOs(OS.LINUX)
class FaultsTest {
  @TempDir Path folder;

  @BeforeEach
  void keepAnEarlierCertificate() throws IOException {
    Files.writeString(folder.resolve("c.json"), "earlier");
    // A first run writes its class-data archives, which the limits below would also hit.
    assertThat(Script.run(folder, "mkfifo pipe && \"$GEN\" --version").status()).isZero();
  }

  @Test
  void aSignalRemovesWhatWasStaged() {
    String script =
        """
        "$GEN" "$P4/before.p4" "$P4/wrong.p4" -o c.json --pcap pipe & gen=$!
        until ls -A | grep -q tmp; do sleep 0.1; done
        kill -TERM $gen; wait $gen
        """;
    assertThat(Script.run(folder, script).status()).isEqualTo(143);
    assertNothingChanged();
  }

  @Test
  void aDiskThatFillsUpIsUndecided() {
    Script run =
        Script.run(folder, "ulimit -f 2; \"$GEN\" \"$P4/before.p4\" \"$P4/after.p4\" -o c.json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).startsWith("octopus-gen: undecided: cannot write c.json: ");
    assertNothingChanged();
  }

  @Test
  void aVerdictThatCannotBePrintedIsNoSuccess() {
    Script run =
        Script.run(folder, "\"$GEN\" \"$P4/before.p4\" \"$P4/after.p4\" -o c.json >/dev/full");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("cannot write to standard output");
    assertNothingChanged();
  }

  @Test
  void runningOutOfMemoryIsUndecidedAndSaysWhere() {
    String script =
        """
        yes '// a comment' | head -c 60000000 |
          OCTOPUS_JAVA_OPTS='-Xmx32m' "$GEN" /dev/stdin "$P4/after.p4" -o c.json --check
        """;
    Script run = Script.run(folder, script);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err())
        .contains("undecided: memory ran out (phase: read)")
        .doesNotContain("\tat ");
    assertNothingChanged();
  }

  @Test
  void aTimeoutEndsARunThatWaitsForItsInput() {
    Script run = Script.run(folder, "\"$GEN\" pipe pipe -o c.json --check --timeout 1");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).startsWith("octopus-gen: undecided: the time limit of 1 s was reached");
    assertNothingChanged();
  }

  /** One pair of parsers differs at once, and the other takes the factors of a large number. */
  @Test
  void aVerdictThatIsReachedInTimeIsConfirmedAndWrittenPastTheLimit() throws IOException {
    String program =
        """
        #include <core.p4>
        header factors_t { bit<64> a; bit<64> b; }
        parser Easy(packet_in packet, out factors_t h) { state start { transition END; } }
        parser Hard(packet_in packet, out factors_t h) {
          state start {
            packet.extract(h);
            transition select((bit<128>) h.a * (bit<128>) h.b) {
              128w0x8e4c1d3a9b7f52c6d1a83e67b4f90c2d: END;
              default: accept;
            }
          }
        }
        parser Any(packet_in packet, out factors_t h);
        package Both(Any first, Any second);
        Both(Easy(), Hard()) main;
        """;
    Files.writeString(folder.resolve("two.p4"), program);
    String script =
        """
        "$GEN" two.p4 two.p4 --left-DEND=accept --right-DEND=reject --timeout 10 \\
          -o evidence --report page.html
        echo $?; "$CHECK" evidence | head -n 1
        """;
    assertThat(Script.run(folder, script).out())
        .startsWith("different\n")
        .contains("undecided: the time limit", "confirmed by octopus-check\n1\nvalid");
    assertThat(folder.resolve("page.html")).content().contains("Not drawn: the time limit");
  }

  @Test
  void descriptorsAreWrittenToAndNeverReplaced() {
    String script =
        """
        gen() { "$GEN" "$P4/before.p4" "$P4/after.p4" "$@"; }
        gen -o /dev/stdout 2>/dev/null | "$CHECK" - | head -n 1
        echo first >log && gen -o /dev/stdout >>log 2>/dev/null && gen -o /dev/fd/3 3>>log >/dev/null
        head -n 1 log && grep -c octopus-certificate log
        gen -o /dev/null --pcap /dev/null >/dev/null
        """;
    assertThat(Script.run(folder, script))
        .isEqualTo(Script.printing("valid: equivalent\nfirst\n2\n"));
  }

  @Test
  void anEndlessFileOfPacketsIsRunUntilNobodyReads() {
    String script =
        """
        yes '{"packet": "00"}' | "$GEN" run "$P4/before.p4" --packets /dev/stdin | head -n 1
        """;
    assertThat(Script.run(folder, script).out()).startsWith("packet 1 (1 byte)");
  }

  /** Each packet gives other values to a sum that stays undefined. */
  @Test
  void manyPacketsNeedNoMoreMemoryThanAFew() throws IOException {
    String program =
        """
        #include <core.p4>
        header word_t { bit<32> v; }
        struct headers_t { word_t w; bit<32> unset; bit<32> sum; }
        parser P(packet_in packet, out headers_t hdr) {
          state start {
            packet.extract(hdr.w);
            hdr.sum = (hdr.unset + hdr.w.v) ^ (hdr.unset * hdr.w.v);
            transition accept;
          }
        }
        """;
    Files.writeString(folder.resolve("sum.p4"), program);
    String script =
        """
        awk 'BEGIN { for (i = 0; i < 300000; i++) printf "{\\"packet\\": \\"%08x\\"}\\n", i }' |
          OCTOPUS_JAVA_OPTS=-Xmx96m "$GEN" run sum.p4 --packets /dev/stdin | grep -c accepted
        """;
    assertThat(Script.run(folder, script).out()).isEqualTo("300000\n");
  }

  private void assertNothingChanged() {
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("c.json", "pipe");
    assertThat(folder.resolve("c.json")).hasContent("earlier");
  }
}
