package octopus.gen.app.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import octopus.gen.app.classify.Classification;
import octopus.gen.app.classify.Classification.Refused;
import octopus.gen.app.classify.Classification.Unclassified;
import octopus.gen.app.classify.Classification.Undecided;
import octopus.gen.app.classify.Classifier;
import octopus.gen.app.classify.Comparer;
import octopus.gen.app.compare.Decision;
import octopus.gen.app.compare.ScopeLines;
import octopus.gen.app.evidence.Bundle;
import octopus.gen.app.output.Destination;
import octopus.gen.app.output.Json;
import octopus.gen.app.session.Checker;
import octopus.gen.app.session.Failure;
import octopus.gen.app.session.Reply;
import octopus.gen.app.session.Session;
import octopus.gen.app.session.Status;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Question;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "classify",
    customSynopsis = "octopus-gen classify PROGRAM... [-o FOLDER] [OPTIONS]",
    description = "Sorts programs into classes of equivalent parsers.",
    exitCodeList = {
      "0:every program is in a class",
      "1:a program differs from itself",
      "2:bad usage, or a program was refused",
      "3:a comparison was undecided"
    },
    footer = {
      "  octopus-gen classify p4/*.p4",
      "  octopus-gen classify p4/*.p4 --compare headers --timeout 10 -o classes --json"
    })
final class ClassifyCommand extends BaseCommand {
  @Parameters(arity = "1..*", paramLabel = "PROGRAM", description = PROGRAM)
  private List<String> given = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "Keep the certificates that justify the classes in a new folder.")
  private @Nullable String output;

  @Mixin private final LevelOption asking = new LevelOption();
  @Mixin private final CheckOption checking = new CheckOption();
  @Mixin private final ReadingOptions reading = new ReadingOptions();

  /** Printed with the warnings, and kept in the folder with its certificates. */
  record ClassesJson(
      List<List<String>> classes,
      Level compared,
      List<UnclassifiedJson> unclassified,
      @Nullable Boolean checked,
      @Nullable List<String> warnings,
      @Nullable List<KeptJson> certificates) {}

  @JsonPropertyOrder({"program", "status", "against", "failure"})
  record UnclassifiedJson(
      String program, Status status, @Nullable String against, @JsonUnwrapped Failure failure) {}

  record KeptJson(String file, String left, String right, Verdict verdict) {}

  @Override
  boolean timesEachComparison() {
    return true;
  }

  @Override
  Reply run(Session session) {
    List<String> programs = List.copyOf(new LinkedHashSet<>(given));
    Question options = asking.question(reading);
    Destination folder = output == null ? null : session.outputs().folder("-o", output);
    List<KeptJson> kept = new ArrayList<>();
    Classifier.Observer keeper =
        (left, right, decision) -> {
          if (folder != null) {
            String file = keep((left + 1) + "-" + (right + 1), decision, folder, session);
            kept.add(
                new KeptJson(file, programs.get(left), programs.get(right), decision.verdict()));
          }
        };
    Checker checker = checking.check ? session.checker() : null;
    Comparer comparer =
        new Comparer(session.steps(), running.timeout, options, checker, folder != null);
    Classification found =
        new Classifier(comparer, keeper).classify(programs.stream().map(reading::subject).toList());

    Status status = Status.OK;
    for (Unclassified program : found.unclassified()) {
      status = status.and(statusOf(program));
    }
    Reply reply = new Reply(status);
    describe(found, options, reply);
    if (!comparer.otherParsers().isEmpty()) {
      reply.line("  other parsers, not compared: " + String.join(", ", comparer.otherParsers()));
    }
    boolean confirmed = checker != null && !found.classes().isEmpty();
    if (confirmed) {
      String spared = ": every equivalence, and a difference for each class; -o certifies them all";
      reply.line(
          "confirmed by octopus-check"
              + (folder == null && found.classes().size() > 2 ? spared : ""));
    }
    List<UnclassifiedJson> unclassified =
        found.unclassified().stream().map(program -> report(program, reply)).toList();
    reply.warn(comparer.warnings());
    reply.fields(
        new ClassesJson(
            found.classes(), asking.level, unclassified, confirmed, comparer.warnings(), null));
    if (folder != null) {
      ClassesJson index =
          new ClassesJson(found.classes(), asking.level, unclassified, null, null, kept);
      session.outputs().stage(folder, Map.of("classes.json", Json.line(index).getBytes(UTF_8)));
    }
    return reply;
  }

  /** Stages a certificate, or for whole programs a folder of evidence, and gives its name. */
  private static String keep(
      String numbers, Decision decision, Destination folder, Session session) {
    session.steps().progress().enter("certificate");
    String name = numbers + "." + decision.verdict();
    if (decision.pairing().isWhole()) {
      Bundle.of(decision)
          .forEach(
              (path, bytes) -> session.outputs().stage(folder, Map.of(name + "/" + path, bytes)));
      return name;
    }
    session.outputs().stage(folder, Map.of(name + ".json", decision.only().certificate()));
    return name + ".json";
  }

  private static void describe(Classification found, Question options, Reply reply) {
    int placed = 0;
    int number = 0;
    for (List<String> members : found.classes()) {
      placed += members.size();
      reply.line("class " + ++number + ":");
      members.forEach(member -> reply.line("  " + member));
    }
    if (!found.unclassified().isEmpty()) {
      reply.line("in no class:");
      found.unclassified().forEach(it -> reply.line("  " + it.program()));
    }
    reply.line(
        placed
            + (placed == 1 ? " program in " : " programs in ")
            + number
            + (number == 1 ? " class" : " classes"));
    reply.line(ScopeLines.level(options));
    if (options.semantics().fromWire()) {
      reply.line("  --from-wire: only the ingress parsers, on frames that are not resubmitted");
    }
  }

  private static Status statusOf(Unclassified program) {
    if (program instanceof Refused) {
      return Status.ERROR;
    }
    return program instanceof Undecided ? Status.UNDECIDED : Status.DIFFERENT;
  }

  /** Says on standard error why a program is in no class, and gives the same for scripts. */
  private static UnclassifiedJson report(Unclassified program, Reply reply) {
    String name = program.program();
    Status status = statusOf(program);
    if (program instanceof Refused refused) {
      reply.remark(refused.refusal());
      if (refused.against() != null) {
        reply.remark("  in comparing " + name + " with " + refused.against());
      }
      return new UnclassifiedJson(name, status, refused.against(), Failure.of(refused.refusal()));
    }
    if (program instanceof Undecided undecided) {
      String message = undecided.reason().getMessage();
      String against = undecided.against() == null ? "" : " against " + undecided.against();
      reply.remark(name + ": undecided" + against + ": " + message);
      return new UnclassifiedJson(name, status, undecided.against(), Failure.of(message));
    }
    String message = "it differs from itself, since it depends on a value that it never set";
    reply.remark(name + ": " + message);
    reply.remark("  compare it with itself to see which, or try --uninitialised zero");
    return new UnclassifiedJson(name, status, null, Failure.of(message));
  }
}
