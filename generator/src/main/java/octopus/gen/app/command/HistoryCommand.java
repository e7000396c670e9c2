package octopus.gen.app.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.ScopeLines;
import octopus.gen.app.history.Chronicle;
import octopus.gen.app.history.History;
import octopus.gen.app.history.Recorder;
import octopus.gen.app.history.Versions;
import octopus.gen.app.output.Destination;
import octopus.gen.app.output.Outputs;
import octopus.gen.app.session.Reply;
import octopus.gen.app.session.Session;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Question;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "history",
    customSynopsis = {
      "octopus-gen history git:FROM..TO:PATH [-o FOLDER] [OPTIONS]",
      "       octopus-gen history FOLDER ...",
      "       octopus-gen history PROGRAM PROGRAM... ..."
    },
    description = "Says which commits, compiler passes or versions changed a parser.",
    exitCodeList = {
      "0:the claim holds at every step",
      "1:a step changes the parser",
      "2:bad usage, or a version or a step was refused",
      "3:a step was undecided"
    },
    footer = {
      "  octopus-gen history git:v1.2..HEAD:p4/main.p4",
      "  octopus-gen history passes --json",
      "  octopus-gen history v1.p4 v2.p4 v2.json --compare headers -o evidence"
    })
final class HistoryCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "VERSIONS",
      description = "A range of commits, a folder of p4test's dumps, or programs in order.")
  private List<String> given = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "Keep the evidence for the steps in a new folder.")
  private @Nullable String output;

  @Mixin final CheckOption checking = new CheckOption();

  @Mixin private final QuestionOptions asking = new QuestionOptions();
  @Mixin private final ReadingOptions reading = new ReadingOptions();
  @Mixin private final ShowingOptions showing = new ShowingOptions();

  record HistoryJson(
      Level compared,
      List<Chronicle.StepJson> steps,
      int passedOver,
      boolean checked,
      @Nullable String evidence,
      List<String> warnings) {}

  @Override
  boolean timesEachComparison() {
    return true;
  }

  @Override
  Reply run(Session session) {
    boolean check = checking.check;
    Question question = asking.question(reading);
    Outputs outputs = session.outputs();
    Destination folder = output == null ? null : outputs.folder("-o", output);
    Destination capture = showing.capture(outputs);
    Destination page = showing.page(outputs);
    outputs.protect(Request.files(asking.options(reading), Path.of("")));
    try (Versions versions = Versions.of(given, reading::subject)) {
      outputs.protect(versions.files());
      Recorder.Wanted wanted = new Recorder.Wanted(check, folder != null, page != null);
      Chronicle chronicle = new Chronicle(versions, session.console());
      Recorder recorder =
          new Recorder(
              session.steps(), session.checker(), chronicle, versions, wanted, running.timeout);
      History history =
          new History(
              session.steps(),
              outputs,
              versions,
              question,
              showing.differences,
              folder != null,
              running.timeout);
      history.walk(recorder);
      recorder.finish();

      session.steps().progress().enter("write");
      List<String> scope = new ArrayList<>();
      scope.add(ScopeLines.level(question));
      scope.addAll(chronicle.scope());
      Map<String, byte[]> evidence = folder == null ? null : recorder.evidence();
      if (folder != null && evidence != null) {
        outputs.stage(folder, evidence);
      }
      if (capture != null) {
        outputs.stage(capture, recorder.capture());
      }
      if (page != null) {
        outputs.stage(page, recorder.page(chronicle.verdict(), scope));
      }

      Reply reply = new Reply(chronicle.status());
      chronicle.describe(reply, history.passedOver());
      scope.forEach(reply::line);
      if (check && chronicle.hasVerdict()) {
        reply.line("each verdict confirmed by octopus-check");
      }
      List<String> warnings = new ArrayList<>(chronicle.warnings());
      history.unusedPaths().forEach(option -> warnings.add(option + " applies to no step"));
      reply.warn(warnings);
      if (running.json) {
        String kept = evidence == null ? null : output;
        reply.fields(
            new HistoryJson(
                asking.level, chronicle.json(), history.passedOver(), check, kept, warnings));
      }
      return reply;
    }
  }
}
