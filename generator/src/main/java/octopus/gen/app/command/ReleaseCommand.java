package octopus.gen.app.command;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.app.output.Console;
import octopus.gen.app.output.Destination;
import octopus.gen.app.output.Outputs;
import octopus.gen.app.release.CheckOutcome;
import octopus.gen.app.release.CheckOutcome.Ending;
import octopus.gen.app.release.Release;
import octopus.gen.app.release.Report;
import octopus.gen.app.session.Reply;
import octopus.gen.app.session.Session;
import octopus.gen.app.session.Status;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Text;
import octopus.gen.trusted.read.source.UserPath;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "release",
    customSynopsis = "octopus-gen release MANIFEST -o FOLDER [--junit FILE] [OPTIONS]",
    description = "Runs a manifest's checks and writes an audited folder of evidence.",
    exitCodeList = {
      "0:every check has the verdict that it expects",
      "1:a check has another verdict",
      "2:bad usage or input; no folder is written",
      "3:a check is undecided, or octopus-check did not confirm; no folder is written"
    },
    footer = "  octopus-gen release checks.yaml -o evidence/v1.3 --junit octopus.xml")
final class ReleaseCommand extends BaseCommand {
  @Parameters(paramLabel = "MANIFEST", description = "The checks, as YAML or JSON.")
  private String manifest = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      required = true,
      description = "The folder to make. It must be new or empty.")
  private String output = "";

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Write the results as JUnit XML, even if a check fails.")
  private @Nullable String junit;

  record ReleasedJson(
      List<CheckJson> checks, @Nullable String folder, boolean checked, List<String> warnings) {}

  record CheckJson(
      String name,
      Status status,
      Verdict expect,
      @Nullable Verdict verdict,
      String message,
      List<String> details) {}

  @Override
  boolean timesEachComparison() {
    return true;
  }

  @Override
  Reply run(Session session) {
    Outputs outputs = session.outputs();
    Destination xml = junit == null ? null : outputs.file("--junit", junit);
    if (xml != null) {
      requireHarmless(xml);
    }
    Release release = new Release(session.steps(), session.checker(), outputs);
    Report report;
    Reply reply;
    try {
      report = release.run(UserPath.of(manifest), outputs.folder("-o", output), running.timeout);
      reply = reply(report, session.console());
    } catch (Refusal | Stopped e) {
      // Without a report, a CI server would show the last run's results.
      outputs.withdraw("-o");
      report = Report.ofFailure(manifest, e);
      reply =
          e instanceof Refusal refusal
              ? Reply.refused(refusal)
              : Reply.undecided(String.valueOf(e.getMessage()));
    }
    if (xml != null) {
      outputs.stage(xml, report.junit());
    }
    return reply;
  }

  /**
   * The report is written even after a check that could not be read, so not all inputs are known.
   * No input is XML, though.
   */
  private void requireHarmless(Destination xml) {
    if (xml.liesIn(output)) {
      throw xml.refusal("-o writes there too");
    }
    if (xml.kind() == Destination.Kind.FILE && Files.exists(xml.path())) {
      String text = Text.read(xml.path()).strip();
      if (!text.isEmpty() && !text.startsWith("<")) {
        throw xml.refusal("that would overwrite a file that is not an earlier report");
      }
    }
  }

  private Reply reply(Report report, Console console) {
    Reply reply = new Reply(report.ending().status());
    List<CheckJson> checks = new ArrayList<>();
    for (CheckOutcome it : report.outcomes()) {
      Status status = it.ending().status();
      String summary = it.name() + ": " + it.message();
      reply.text(console.painted(status == Status.OK ? "passed" : "FAILED", status == Status.OK));
      reply.line(" " + summary);
      it.details().forEach(detail -> reply.line("  " + detail));
      if (it.verdict() == null) {
        reply.remark("octopus-gen: check " + summary);
      }
      checks.add(
          new CheckJson(it.name(), status, it.expect(), it.verdict(), it.message(), it.details()));
    }
    boolean written = report.written();
    if (written) {
      reply.line(
          report.ending() == Ending.PASSED
              ? "audited and confirmed by octopus-check"
              : "every certificate is confirmed by octopus-check; the miss fails the folder's audit");
    }
    reply.line(
        report.count(Ending.PASSED)
            + " of "
            + checks.size()
            + (checks.size() == 1 ? " check passed; " : " checks passed; ")
            + (written ? "the evidence is in " + output : "no evidence was written"));
    List<String> warnings =
        report.outcomes().stream().flatMap(it -> it.warnings().stream()).distinct().toList();
    reply.warn(warnings);
    reply.fields(new ReleasedJson(checks, written ? output : null, written, warnings));
    return reply;
  }
}
