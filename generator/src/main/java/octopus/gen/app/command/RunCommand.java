package octopus.gen.app.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.app.output.Console;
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

  @Option(
      names = "--packet",
      paramLabel = "HEX",
      description = "A packet's bytes, or its dump from tcpdump -xx, Wireshark or xxd.")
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
    if ((hex.isEmpty() ? 0 : 1) + (lines == null ? 0 : 1) + (capture == null ? 0 : 1) != 1) {
      throw misuse("run takes exactly one of --packet, --packets and --pcap");
    }
    Progress progress = session.steps().progress();
    progress.enter("read");
    List<Sample> typed = hex.stream().map(text -> Samples.ofHex("--packet", text)).toList();
    Loaded loaded = Loaded.of(Path.of(""), reading.subject(program));
    progress.enter("lower");
    Runner runner = new Runner(loaded, session.console(), progress);
    progress.enter("run");
    if (lines != null) {
      Samples.readLines(UserPath.of(lines), runner::run);
    } else if (capture != null) {
      Samples.readCapture(UserPath.of(capture), runner::run);
    } else {
      typed.forEach(runner::run);
    }
    Reply reply = Reply.ofText("");
    reply.warn(
        UnusedDefines.of(List.of(loaded.reading())).stream().map(Warning::toString).toList());
    reply.warn(runner.parser.warnings().stream().map(Warning::toString).toList());
    return reply;
  }

  private final class Runner {
    /**
     * Telling what is undefined makes terms of a packet's values, and a factory forgets none. After
     * this many, some tens of megabytes, the parser is translated into a new one.
     */
    private static final int SPARE_TERMS = 100_000;

    private final Loaded loaded;
    private final Console console;
    private final Progress progress;
    private TranslatedParser parser;
    private final int mostTerms;
    private long number;

    Runner(Loaded loaded, Console console, Progress progress) {
      this.loaded = loaded;
      this.console = console;
      this.progress = progress;
      parser = translated();
      mostTerms = parser.terms().size() + SPARE_TERMS;
    }

    /** Gives whether anyone still reads the output. */
    boolean run(Sample sample) {
      progress.poll();
      if (parser.terms().size() > mostTerms) {
        parser = translated();
      }
      Outcome outcome = Outcome.of(parser.terms(), parser.automaton(), sample);
      console.print(running.json ? Json.line(outcome.summary()) : outcome.text(++number));
      return !console.isClosed();
    }

    private TranslatedParser translated() {
      return TranslatedParser.of(
          loaded, reading.semantics(), LoopAnalysis.adviser(progress), progress);
    }
  }
}
