package octopus.gen.app.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.app.changes.ChangeList;
import octopus.gen.app.changes.ChangeText;
import octopus.gen.app.changes.ChangesJson;
import octopus.gen.app.changes.Job;
import octopus.gen.app.changes.Markdown;
import octopus.gen.app.changes.Review;
import octopus.gen.app.compare.Request;
import octopus.gen.app.output.Destination;
import octopus.gen.app.output.Outputs;
import octopus.gen.app.session.Reply;
import octopus.gen.app.session.Session;
import octopus.gen.app.session.Status;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.read.source.UserPath;
import octopus.gen.trusted.translate.claim.ClaimOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * What {@code diff} and {@code roundtrip} share: rules come in, and a list with its proof goes out.
 */
abstract class ListingCommand extends BaseCommand {
  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Write the rules that allow just this list, for --allow @FILE.")
  private @Nullable String save;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "Keep the evidence of a complete list in a new folder.")
  private @Nullable String output;

  @Option(
      names = "--markdown",
      paramLabel = "FILE",
      description = "Write a short page for a pull request or a job's summary.")
  private @Nullable String markdown;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a page with the list and the parse graphs.")
  private @Nullable String report;

  @Option(
      names = "--pcap",
      paramLabel = "FILE",
      description = "Write a packet for each entry, for Wireshark.")
  private @Nullable String pcap;

  @Mixin private final AllowOption allowing = new AllowOption();
  @Mixin private final CheckOption checking = new CheckOption();
  @Mixin final ReadingOptions reading = new ReadingOptions();

  /** What is to be listed, given the options that make its claims. */
  abstract List<Job> jobs(List<Claim.Option> options, Outputs outputs);

  /** What an entry of the list is called. */
  abstract String noun();

  @Override
  final boolean timesEachComparison() {
    return true;
  }

  @Override
  final Reply run(Session session) {
    Outputs outputs = session.outputs();
    Destination folder = output == null ? null : outputs.folder("-o", output);
    Destination rules = save == null ? null : outputs.file("--save", save);
    Destination summary = markdown == null ? null : outputs.file("--markdown", markdown);
    Destination page = report == null ? null : outputs.file("--report", report);
    Destination capture = pcap == null ? null : outputs.file("--pcap", pcap);
    List<Claim.Option> options = new ArrayList<>(reading.options());
    options.addAll(allowing.options());
    List<Job> jobs = jobs(options, outputs);
    List<Path> allowFiles = new ArrayList<>();
    for (Job job : jobs) {
      for (Claim.Option option : job.request().options()) {
        List<Path> files = Request.files(List.of(option), job.request().folder());
        boolean ofRules = ClaimOption.named(option.name()) == ClaimOption.ALLOW;
        allowFiles.addAll(ofRules ? files : List.of());
        // The file of rules is the one input that a run may bring up to date.
        outputs.protect(files.stream().filter(file -> !ofRules || !isSaved(file)).toList());
      }
    }

    ChangeList list =
        new Review(session.steps(), outputs, checking.check ? session.checker() : null)
            .run(jobs, running.timeout);
    ChangeText text = new ChangeText(list, noun());
    session.steps().progress().enter("write");
    boolean kept = folder != null && list.isComplete();
    if (folder != null && kept) {
      outputs.stage(folder, list.evidence());
    }
    if (rules != null) {
      outputs.stage(rules, text.rules());
    }
    if (summary != null) {
      outputs.stage(
          summary,
          Markdown.of(
              list, noun(), allowFiles.isEmpty() ? "approved.rules" : shown(allowFiles.get(0))));
    }
    if (page != null) {
      outputs.stage(page, session.steps().step("the report", running.timeout, text::page));
    }
    if (capture != null) {
      outputs.stage(capture, list.capture());
    }
    Reply reply = new Reply(list.status());
    text.describe(reply, session.console());
    if (list.status() == Status.DIFFERENT) {
      reply.line(
          save == null
              ? "if all of this is intended, --save FILE writes the rules, for --allow @FILE"
              : "the rules are in " + save + ", for --allow @" + save);
    }
    reply.warn(list.warnings());
    if (running.json) {
      reply.fields(ChangesJson.of(list, kept ? output : null));
    }
    return reply;
  }

  private boolean isSaved(Path file) {
    return save != null && shown(file).equals(shown(UserPath.of(save)));
  }

  private static String shown(Path file) {
    return Path.of("").toAbsolutePath().relativize(file.toAbsolutePath().normalize()).toString();
  }
}
