package octopus.gen.app;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.UserPath;
import octopus.gen.app.compare.Version;
import octopus.gen.app.release.Outcome;
import octopus.gen.app.release.Release;
import octopus.gen.app.release.Report;
import octopus.gen.trusted.read.source.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** {@code octopus-gen release}. */
final class ReleaseCommand implements Command {
  @Override
  public String name() {
    return "release";
  }

  @Override
  public CommandSpec spec() {
    return new Usage(name(), "Runs a manifest's checks and writes a folder of evidence.")
        .synopsis("octopus-gen release MANIFEST -o FOLDER [--junit FILE] [OPTIONS]")
        .operand("MANIFEST", "The checks, as YAML or JSON.")
        .option("FOLDER", "The folder to make. It must be new or empty.", "-o", "--output")
        .option("FILE", "Write the results as JUnit XML, even if a check fails.", "--junit")
        .running("each check that has no timeout of its own")
        .exits(
            "every check has the verdict that it expects",
            "a check has another verdict",
            "bad usage or input; no folder is written",
            "a check is undecided; no folder is written")
        .examples("octopus-gen release checks.yaml -o evidence/v1.3 --junit octopus.xml")
        .build();
  }

  @Override
  public boolean timesEachComparison() {
    return true;
  }

  @Override
  public Reply run(Arguments arguments, Session session) {
    String folder = arguments.one("-o");
    if (folder == null) {
      throw arguments.misuse("release needs -o FOLDER");
    }
    Duration timeout = arguments.timeout();
    Destination junit = session.outputs().file(arguments, "--junit");
    if (junit != null) {
      requireHarmless(junit, UserPath.of(folder));
    }
    Report report =
        Release.run(
            UserPath.of(arguments.operands().get(0)),
            UserPath.of(folder),
            Version.current(),
            (name, request) -> Comparison.decide(bounded(request, timeout), session.begin(name)));
    if (junit != null) {
      session.outputs().stage(junit, report.junit());
    }
    return reply(report, folder, session.console());
  }

  /**
   * The report is written even after a check that could not be read, so not all inputs are known.
   * No input is XML, though.
   */
  private static void requireHarmless(Destination junit, Path folder) {
    for (Path path = junit.path(); path != null; path = path.getParent()) {
      if (Destination.same(path, folder) || path.equals(folder.toAbsolutePath().normalize())) {
        throw junit.refusal("the evidence goes there, and an extra file would fail its audit");
      }
    }
    if (junit.kind() == Destination.Kind.FILE && Files.exists(junit.path())) {
      String text = Text.read(junit.path()).strip();
      if (!text.isEmpty() && !text.startsWith("<")) {
        throw junit.refusal("that would overwrite a file that is not an earlier report");
      }
    }
  }

  private static Request bounded(Request request, @Nullable Duration timeout) {
    return request.timeout() != null
        ? request
        : new Request(
            request.folder(), request.left(), request.right(), request.question(), timeout);
  }

  private static Reply reply(Report report, String folder, Console console) {
    Reply reply = new Reply(statusOf(report.status()));
    List<Map<String, Object>> checks = new ArrayList<>();
    for (Outcome outcome : report.outcomes()) {
      Status status = statusOf(outcome.status());
      String summary = outcome.name() + ": " + outcome.message();
      reply.text(console.painted(status == Status.OK ? "passed" : "FAILED", status == Status.OK));
      reply.line(" " + summary);
      outcome.details().forEach(detail -> reply.line("  " + detail));
      if (outcome.verdict() == null) {
        reply.remark("octopus-gen: check " + summary);
      }
      checks.add(
          Json.object(
              "name", outcome.name(),
              "status", status.toString(),
              "expect", outcome.expect().toString(),
              "verdict", Objects.toString(outcome.verdict(), null),
              "message", outcome.message(),
              "details", outcome.details()));
    }
    reply.line(
        report.count(Outcome.Status.PASSED)
            + " of "
            + checks.size()
            + (checks.size() == 1 ? " check passed; " : " checks passed; ")
            + (report.written() ? "the evidence is in " + folder : "no evidence was written"));
    reply.fields(Json.object("checks", checks, "folder", report.written() ? folder : null));
    return reply;
  }

  private static Status statusOf(Outcome.Status status) {
    return switch (status) {
      case PASSED -> Status.OK;
      case MISSED -> Status.DIFFERENT;
      case UNDECIDED -> Status.UNDECIDED;
      case REFUSED -> Status.ERROR;
    };
  }
}
