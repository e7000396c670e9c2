package octopus.gen.app;

import java.nio.file.Path;
import java.util.List;
import octopus.gen.app.compare.Loaded;
import octopus.gen.app.compare.UserPath;
import octopus.gen.present.packet.Outcome;
import octopus.gen.present.packet.Sample;
import octopus.gen.present.packet.Samples;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import picocli.CommandLine.Model.CommandSpec;

/** {@code octopus-gen run}. It prints as it goes, so that a long capture needs no long reply. */
final class RunCommand implements Command {
  @Override
  public String name() {
    return "run";
  }

  @Override
  public CommandSpec spec() {
    return new Usage(name(), "Shows what a parser does with packets.")
        .synopsis("octopus-gen run PROGRAM (--packet HEX | --packets FILE | --pcap FILE) [OPTIONS]")
        .operand("PROGRAM", "P4_16 source, p4c's IR, or git:REVISION:PATH.")
        .repeated("HEX", "A packet's bytes.", "--packet")
        .option("FILE", "One JSON object a line, with a packet and its inputs.", "--packets")
        .option("FILE", "A capture, as pcap or pcapng.", "--pcap")
        .reading()
        .running("the run")
        .exits(
            "every packet was run, whether it was accepted or not",
            "",
            "bad usage or input, or P4 that is not supported",
            "a limit was reached, or an internal error")
        .examples(
            "octopus-gen run main.p4 --packet ffffffffffff0200000000010806",
            "octopus-gen run main.p4 --pcap trace.pcapng --json")
        .build();
  }

  @Override
  public Reply run(Arguments arguments, Session session) {
    Progress progress = session.progress();
    progress.enter("read");
    Semantics semantics = arguments.semantics();
    List<Sample> samples = samples(arguments);
    Loaded program = Loaded.of(Path.of(""), arguments.subject(arguments.operands().get(0)));
    Terms terms = new Terms();
    Automaton automaton = program.automaton(terms, semantics, progress);
    progress.enter("run");
    boolean json = arguments.has("--json");
    int number = 0;
    for (Sample sample : samples) {
      progress.poll();
      Outcome outcome = Outcome.of(terms, automaton, sample);
      session.console().print(json ? Json.line(outcome.json()) : outcome.text(++number));
    }
    return Reply.ofText("");
  }

  private static List<Sample> samples(Arguments arguments) {
    List<String> hex = arguments.all("--packet");
    String lines = arguments.one("--packets");
    String capture = arguments.one("--pcap");
    if ((hex.isEmpty() ? 0 : 1) + (lines == null ? 0 : 1) + (capture == null ? 0 : 1) != 1) {
      throw arguments.misuse("run takes exactly one of --packet, --packets and --pcap");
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
