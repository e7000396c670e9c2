package octopus.gen.app.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.app.output.Json;
import octopus.gen.app.session.Reply;
import octopus.gen.app.session.Session;
import octopus.gen.present.explain.UnusedDefines;
import octopus.gen.present.packet.Outcome;
import octopus.gen.present.packet.Sample;
import octopus.gen.present.packet.Samples;
import octopus.gen.search.loops.LoopAnalysis;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.TranslatedParser;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.UserPath;
import octopus.gen.trusted.read.source.Warning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** It prints as it goes, so that a long capture needs no long reply. */
@Command(
    name = "run",
    customSynopsis =
        "octopus-gen run PROGRAM (--packet HEX | --packets FILE | --pcap FILE) [OPTIONS]",
    description = "Shows what a parser does with packets.",
    exitCodeList = {
      "0:every packet was run, whether it was accepted or not",
      "2:bad usage or input, or P4 that is not supported",
      "3:a limit was reached, or an internal error"
    },
    footer = {
      "  octopus-gen run main.p4 --packet ffffffffffff0200000000010806",
      "  octopus-gen run tofino.p4 --from-wire --pcap trace.pcapng --json"
    })
final class RunCommand extends BaseCommand {
  @Parameters(paramLabel = "PROGRAM", description = PROGRAM)
  private String program = "";

  @Option(names = "--packet", paramLabel = "HEX", description = "A packet's bytes.")
  private List<String> hex = new ArrayList<>();

  @Option(
      names = "--packets",
      paramLabel = "FILE",
      description = "One JSON object a line, with a packet and its inputs.")
  private @Nullable String lines;

  @Option(names = "--pcap", paramLabel = "FILE", description = "A capture, as pcap or pcapng.")
  private @Nullable String capture;

  @Mixin private final ReadingOptions reading = new ReadingOptions();

  @Override
  Reply run(Session session) {
    Progress progress = session.progress();
    progress.enter("read");
    List<Sample> samples = samples();
    Loaded loaded = Loaded.of(Path.of(""), reading.subject(program));
    progress.enter("lower");
    TranslatedParser parser =
        TranslatedParser.of(loaded, reading.semantics(), LoopAnalysis.adviser(progress), progress);
    progress.enter("run");
    int number = 0;
    for (Sample sample : samples) {
      progress.poll();
      Outcome outcome = Outcome.of(parser.terms(), parser.automaton(), sample);
      session.console().print(running.json ? Json.line(outcome.summary()) : outcome.text(++number));
    }
    Reply reply = Reply.ofText("");
    reply.warn(
        UnusedDefines.of(List.of(loaded.reading())).stream().map(Warning::toString).toList());
    reply.warn(parser.warnings().stream().map(Warning::toString).toList());
    return reply;
  }

  private List<Sample> samples() {
    if ((hex.isEmpty() ? 0 : 1) + (lines == null ? 0 : 1) + (capture == null ? 0 : 1) != 1) {
      throw misuse("run takes exactly one of --packet, --packets and --pcap");
    }
    if (lines != null) {
      return Samples.ofLines(UserPath.of(lines));
    }
    if (capture != null) {
      return Samples.ofCapture(UserPath.of(capture));
    }
    return hex.stream().map(text -> Samples.ofHex("--packet", text)).toList();
  }
}
