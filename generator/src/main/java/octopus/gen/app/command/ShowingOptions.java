package octopus.gen.app.command;

import octopus.gen.app.output.Destination;
import octopus.gen.app.output.Outputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How differences are shown. */
final class ShowingOptions {
  @Option(
      names = "--differences",
      paramLabel = "N",
      converter = RunOptions.Count.class,
      description = "List up to N differences of each pair of parsers, one for each place.")
  int differences = 1;

  @Option(
      names = "--pcap",
      paramLabel = "FILE",
      description = "Write the packets that show them, for Wireshark.")
  private @Nullable String pcap;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a page with the verdict, the differences and the parse graphs.")
  private @Nullable String report;

  @Nullable Destination capture(Outputs outputs) {
    return pcap == null ? null : outputs.file("--pcap", pcap);
  }

  @Nullable Destination page(Outputs outputs) {
    return report == null ? null : outputs.file("--report", report);
  }
}
