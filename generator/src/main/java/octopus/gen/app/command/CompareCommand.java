package octopus.gen.app.command;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Decision;
import octopus.gen.app.compare.Finding;
import octopus.gen.app.compare.FindingJson;
import octopus.gen.app.compare.Request;
import octopus.gen.app.evidence.Bundle;
import octopus.gen.app.output.Destination;
import octopus.gen.app.output.Outputs;
import octopus.gen.app.session.Reply;
import octopus.gen.app.session.Session;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.git.Revision;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.UserPath;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = Commands.TOOL,
    subcommands = {
      DiffCommand.class,
      RoundTripCommand.class,
      RunCommand.class,
      ClassifyCommand.class,
      HistoryCommand.class,
      ReleaseCommand.class,
      RecheckCommand.class,
      CompletionCommand.class
    },
    customSynopsis = {
      "octopus-gen LEFT RIGHT [-o CERTIFICATE] [OPTIONS]",
      "       octopus-gen COMMAND ..."
    },
    description =
        "Decides whether the parsers of two P4 programs behave the same. It proves that they do, or"
            + " shows a packet on which they differ.",
    exitCodeList = {
      "0:the claim holds",
      "1:the parsers differ",
      "2:bad usage or input, or P4 that is not supported",
      "3:undecided: a limit was reached, an internal error, or the checker did not confirm"
    },
    footer = {
      "  octopus-gen old.p4 new.p4 -o proof.json",
      "  octopus-gen git:v1.2:p4/main.p4 p4/main.p4",
      "  octopus-gen old.p4 new.p4 --compare headers --map hdr.eth=hdr.ethernet",
      "  octopus-gen old.p4 new.p4 --allow 'all when left.visited(parse_mpls)'",
      "  octopus-gen v1model.p4 tofino.p4 --from-wire --compare headers",
      "  octopus-gen main.p4 main.p4 --right-D WITH_INT --differences 5 --report int.html"
    })
final class CompareCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "LEFT", description = PROGRAM)
  String left = "";

  @Parameters(index = "1", paramLabel = "RIGHT", description = "The program to compare it with.")
  String right = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "CERTIFICATE",
      description =
          "Write the certificate here; - is standard output. Programs with several parsers give a"
              + " new folder of evidence.")
  @Nullable String output;

  @Mixin final CheckOption checking = new CheckOption();

  @Mixin final QuestionOptions asking = new QuestionOptions();
  @Mixin final ReadingOptions reading = new ReadingOptions();
  @Mixin private final SideOptions sides = new SideOptions();
  @Mixin private final ShowingOptions showing = new ShowingOptions();

  @JsonPropertyOrder({"finding", "checked", "certificate", "warnings"})
  record ComparedJson(
      @JsonUnwrapped FindingJson finding,
      boolean checked,
      @Nullable String certificate,
      List<String> warnings) {}

  @Override
  Reply run(Session session) {
    boolean check = checking.check;
    Request request =
        Request.of(
            sides.left(reading.subject(left)),
            sides.right(reading.subject(right)),
            asking.options(reading));
    Outputs outputs = session.outputs();
    Destination evidence = output == null ? null : outputs.fileOrFolder("-o", output);
    Destination capture = showing.capture(outputs);
    Destination page = showing.page(outputs);
    for (String program : List.of(left, right)) {
      if (!program.startsWith(Revision.PREFIX)) {
        outputs.protect(List.of(UserPath.of(program)));
      }
    }
    outputs.protect(Request.files(request.options(), request.folder()));

    Progress progress = session.steps().progress();
    Pairing pairing = Comparison.read(request, progress);
    outputs.protect(pairing.left().locations());
    outputs.protect(pairing.right().locations());
    evidence = evidence == null ? null : settled(evidence, pairing, outputs);
    Decision decision =
        new Comparison(showing.differences, check ? session.checker() : null)
            .decide(pairing, progress);

    Finding finding = new Finding(decision);
    List<String> warnings = new ArrayList<>(decision.warnings());
    if (page != null) {
      progress.enter("report");
      outputs.stage(page, finding.page(progress));
    }
    progress.enter("write");
    if (evidence != null && pairing.isWhole()) {
      outputs.stage(evidence, Bundle.of(decision));
    } else if (evidence != null) {
      outputs.stage(evidence, decision.only().certificate());
    }
    if (capture != null) {
      outputs.stage(capture, finding.capture());
      warnings.addAll(finding.captureWarnings());
    }
    Reply reply = new Reply(finding.status());
    finding.describe(reply, session.console());
    if (check) {
      reply.line("confirmed by octopus-check");
    }
    reply.warn(warnings);
    if (running.json) {
      reply.fields(new ComparedJson(FindingJson.of(decision), check, output, warnings));
    }
    return reply;
  }

  private static Destination settled(Destination evidence, Pairing pairing, Outputs outputs) {
    try {
      return outputs.settle(evidence, pairing.isWhole());
    } catch (Refusal e) {
      throw pairing.isWhole()
          ? e.noting("several parsers give a folder of evidence; for one file, name a --parser")
          : e;
    }
  }
}
