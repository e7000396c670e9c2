package octopus.gen.app;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Result;
import octopus.gen.app.compare.UserPath;
import octopus.gen.present.explain.Differences;
import octopus.gen.present.packet.Pcap;
import octopus.gen.present.report.Page;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.git.Revision;
import octopus.gen.trusted.solver.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** {@code octopus-gen LEFT RIGHT}. */
final class CompareCommand implements Command {
  @Override
  public String name() {
    return "";
  }

  @Override
  public CommandSpec spec() {
    return new Usage(
            name(),
            "Decides whether two P4 parsers behave the same. It proves that they do, or shows a"
                + " packet on which they differ.")
        .synopsis(
            "octopus-gen LEFT RIGHT [-o CERTIFICATE] [--check] [OPTIONS]",
            "       octopus-gen COMMAND ...")
        .operand("LEFT", "P4_16 source, p4c's IR, or git:REVISION:PATH.")
        .operand("RIGHT", "The program to compare it with.")
        .option(
            "CERTIFICATE", "Write the certificate here; - is standard output.", "-o", "--output")
        .flag("--check", "Have octopus-check confirm the result, as a separate process.")
        .level()
        .repeated("LEFT=RIGHT", "Match a header or field that was renamed.", "--map")
        .repeated("PATH", "Leave a header or field out of the comparison.", "--ignore")
        .repeated(
            "EXPR",
            "What must hold when both accept: a P4 expression over both sides' outputs, or"
                + " @FILE.",
            "--require")
        .repeated(
            "EXPR",
            "When they may disagree; it may also use left.accepted and right.accepted.",
            "--except")
        .repeated("EXPR", "What is assumed of the inputs.", "--assume")
        .reading()
        .reading("left")
        .reading("right")
        .option("N", "List up to N differences, one for each place.", "--differences")
        .option("FILE", "Write the packets that show them, for Wireshark.", "--pcap")
        .option("FILE.html", "Write a page with the verdict and both parse graphs.", "--report")
        .running("the run")
        .exits(
            "the claim holds",
            "the parsers differ",
            "bad usage or input, or P4 that is not supported",
            "undecided: a limit was reached, an internal error, or --check did not confirm")
        .examples(
            "octopus-gen old.p4 new.p4 -o proof.json --check",
            "octopus-gen git:v1.2:p4/main.p4 p4/main.p4 --compare outputs",
            "octopus-gen old.p4 new.p4 --compare headers --map hdr.eth=hdr.ethernet",
            "octopus-gen old.p4 new.p4 --except 'right.hdr.eth.type == 0x8847'",
            "octopus-gen main.p4 main.p4 --right-D WITH_INT --differences 5 --report int.html")
        .build();
  }

  @Override
  public Reply run(Arguments arguments, Session session) {
    List<String> programs = arguments.operands();
    Request request =
        Request.of(
            arguments.subject(programs.get(0), "left"),
            arguments.subject(programs.get(1), "right"),
            arguments.question());
    int limit = arguments.count("--differences");
    Outputs outputs = session.outputs();
    Destination certificate = outputs.file(arguments, "-o");
    Destination pcap = outputs.file(arguments, "--pcap");
    Destination page = outputs.file(arguments, "--report");
    for (String program : programs) {
      if (!program.startsWith(Revision.PREFIX)) {
        outputs.protect(List.of(UserPath.of(program)));
      }
    }
    outputs.protect(request.question().files(request.folder()));

    Progress progress = session.progress();
    Result result = Comparison.decide(request, progress);
    outputs.protect(result.left().locations());
    outputs.protect(result.right().locations());
    boolean check = arguments.has("--check");
    List<String> warnings = new ArrayList<>(certify(result, certificate, check, session));

    Differences differences = explain(result, limit, progress);
    if (pcap != null) {
      // With no difference the capture is empty, so that none is left from an earlier run.
      outputs.stage(pcap, Pcap.write(differences == null ? List.of() : differences.packets()));
      warnings.addAll(differences == null ? List.of() : differences.pcapWarnings());
    }
    Finding finding = new Finding(request, result, differences);
    if (page != null) {
      progress.enter("report");
      outputs.stage(page, Page.of(result.problem(), finding.heading(), differences, progress));
    }
    progress.enter("write");
    Reply reply = finding.reply(session.console());
    if (check) {
      reply.line("confirmed by octopus-check");
    }
    for (String warning : warnings) {
      reply.remark("octopus-gen: warning: " + warning);
    }
    reply.fields(
        Json.object("checked", check, "certificate", arguments.one("-o"), "warnings", warnings));
    return reply;
  }

  /** Stages the certificate and has it checked, as far as asked. Gives the checker's warnings. */
  private static List<String> certify(
      Result result, @Nullable Destination file, boolean check, Session session) {
    if (file == null && !check) {
      return List.of();
    }
    Progress progress = session.progress();
    progress.enter("certificate");
    byte[] certificate = result.certificate();
    if (file != null) {
      session.outputs().stage(file, certificate);
    }
    if (!check) {
      return List.of();
    }
    progress.enter("check");
    return session.checker().confirm(certificate, result.verdict(), progress);
  }

  private static @Nullable Differences explain(Result result, int limit, Progress progress) {
    if (!(result.evidence() instanceof Evidence.Counterexample counterexample)) {
      return null;
    }
    progress.enter("explain");
    try (Solver solver = new Solver(result.problem().terms(), progress)) {
      return Differences.of(result.problem(), counterexample, limit, solver, progress);
    }
  }
}
