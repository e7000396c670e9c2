package octopus.gen.app.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.app.compare.FindingJson;
import octopus.gen.app.output.Console;
import octopus.gen.app.recheck.ArchivedCheck;
import octopus.gen.app.recheck.EvidenceFolder;
import octopus.gen.app.recheck.Recheck;
import octopus.gen.app.recheck.Standing;
import octopus.gen.app.session.Reply;
import octopus.gen.app.session.Session;
import octopus.gen.app.session.Status;
import octopus.gen.present.explain.DifferenceJson;
import octopus.gen.present.explain.Differences;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.UserPath;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "recheck",
    customSynopsis = "octopus-gen recheck (FOLDER | CERTIFICATE --sources DIR) [OPTIONS]",
    description = "Translates archived sources again, and says whether each verdict stands.",
    exitCodeList = {
      "0:every verdict stands",
      "1:a verdict does not stand",
      "2:bad usage, or the evidence is damaged or incomplete",
      "3:a check is undecided, and every other stands"
    },
    footer = {
      "  octopus-gen recheck evidence/v1.3",
      "  octopus-gen recheck proof.json --sources p4 --sources sdk/include"
    })
final class RecheckCommand extends BaseCommand {
  @Parameters(paramLabel = "FOLDER|CERTIFICATE", description = "Evidence, or one certificate.")
  private String evidence = "";

  @Option(
      names = "--sources",
      paramLabel = "DIR",
      description = "A folder under which a certificate's sources lie, at their recorded paths.")
  private List<String> sources = new ArrayList<>();

  record RecheckedJson(List<StandingJson> checks, List<String> warnings) {}

  record StandingJson(
      String name,
      Status status,
      boolean stands,
      Verdict archived,
      @Nullable Verdict verdict,
      boolean sameTranslation,
      String message,
      List<String> details,
      List<DifferenceJson> differences) {

    static StandingJson of(Standing it) {
      return new StandingJson(
          it.name(),
          it.status(),
          it.status() == Status.OK,
          it.archived(),
          it.now(),
          it.same(),
          it.message(),
          it.details(),
          FindingJson.list(it.differences()));
    }
  }

  @Override
  boolean timesEachComparison() {
    return true;
  }

  @Override
  Reply run(Session session) {
    session.checker().start();
    session.steps().progress().enter("read");
    Recheck recheck = new Recheck(session.steps(), session.checker(), checks(), running.timeout);
    List<Standing> standings = recheck.run();

    int stand = count(standings, Status.OK);
    Status unless = stand == standings.size() ? Status.OK : Status.UNDECIDED;
    // That a verdict has fallen is the answer, whatever else is open.
    Reply reply = new Reply(count(standings, Status.DIFFERENT) > 0 ? Status.DIFFERENT : unless);
    standings.forEach(standing -> describe(standing, reply, session.console()));
    reply.line(
        stand
            + " of "
            + standings.size()
            + (standings.size() == 1 ? " verdict stands" : " verdicts stand"));
    reply.warn(recheck.warnings());
    reply.fields(
        new RecheckedJson(standings.stream().map(StandingJson::of).toList(), recheck.warnings()));
    return reply;
  }

  private List<ArchivedCheck> checks() {
    Path path = UserPath.of(evidence);
    if (!Files.exists(path)) {
      throw new Refusal(Position.of(evidence), "there is no such file or folder");
    }
    if (Files.isDirectory(path) != sources.isEmpty()) {
      throw misuse(
          sources.isEmpty()
              ? "a certificate does not hold its sources, so it needs --sources DIR"
              : "a folder of evidence holds its own sources, so it takes no --sources");
    }
    return sources.isEmpty()
        ? EvidenceFolder.read(path)
        : List.of(ArchivedCheck.of(path, sources.stream().map(UserPath::of).toList()));
  }

  private static void describe(Standing standing, Reply reply, Console console) {
    Status status = standing.status();
    String word =
        status == Status.OK
            ? "stands"
            : status == Status.DIFFERENT ? "DOES NOT STAND" : "undecided";
    reply.text(console.painted(word, status == Status.OK));
    reply.line(" " + standing.name() + ": " + standing.archived());
    reply.line(
        "  " + standing.message() + (standing.now() == null ? "" : "; confirmed by octopus-check"));
    standing.details().forEach(detail -> reply.line("  " + detail));
    Differences differences = standing.differences();
    if (differences != null) {
      reply.text(differences.text(console.hasColour()) + "\n");
    }
  }

  private static int count(List<Standing> standings, Status status) {
    return (int) standings.stream().filter(standing -> standing.status() == status).count();
  }
}
