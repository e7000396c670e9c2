package octopus.gen.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import octopus.gen.app.classify.Classification;
import octopus.gen.app.classify.Classification.Refused;
import octopus.gen.app.classify.Classification.Unclassified;
import octopus.gen.app.classify.Classification.Undecided;
import octopus.gen.app.classify.Classifier;
import octopus.gen.app.compare.Result;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.translate.claim.ClaimOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** {@code octopus-gen classify}. */
final class ClassifyCommand implements Command {
  @Override
  public String name() {
    return "classify";
  }

  @Override
  public CommandSpec spec() {
    return new Usage(name(), "Sorts programs into classes of equivalent parsers.")
        .synopsis("octopus-gen classify PROGRAM... [-o FOLDER] [OPTIONS]")
        .operands("PROGRAM", "P4_16 source, p4c's IR, or git:REVISION:PATH.")
        .option(
            "FOLDER",
            "Keep the certificates that justify the classes in a new folder.",
            "-o",
            "--output")
        .level()
        .reading()
        .running("each comparison")
        .exits(
            "every program is in a class",
            "a program differs from itself",
            "bad usage, or a program was refused",
            "a comparison was undecided")
        .examples(
            "octopus-gen classify p4/*.p4",
            "octopus-gen classify p4/*.p4 --compare headers --timeout 10 -o classes --json")
        .build();
  }

  @Override
  public boolean timesEachComparison() {
    return true;
  }

  @Override
  public Reply run(Arguments arguments, Session session) {
    List<String> programs = List.copyOf(new LinkedHashSet<>(arguments.operands()));
    ClaimOptions options = arguments.question().read(Path.of(""));
    Archive archive = new Archive(session, session.outputs().folder(arguments, "-o"), programs);
    Classification found =
        Classifier.classify(
            programs.stream().map(arguments::subject).toList(),
            options,
            arguments.timeout(),
            archive);

    Status status = Status.OK;
    for (Unclassified program : found.unclassified()) {
      status = status.and(statusOf(program));
    }
    Reply reply = new Reply(status);
    describe(found, options, reply);
    List<Map<String, Object>> unclassified = new ArrayList<>();
    for (Unclassified program : found.unclassified()) {
      unclassified.add(report(program, reply));
    }
    Map<String, Object> fields =
        Json.object(
            "classes", found.classes(),
            "compared", options.compare().toString(),
            "unclassified", unclassified);
    reply.fields(fields);
    archive.finish(fields);
    return reply;
  }

  private static void describe(Classification found, ClaimOptions options, Reply reply) {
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
    reply.line(Scope.of(options.compare(), false));
  }

  private static Status statusOf(Unclassified program) {
    if (program instanceof Refused) {
      return Status.ERROR;
    }
    return program instanceof Undecided ? Status.UNDECIDED : Status.DIFFERENT;
  }

  /** Says on standard error why a program is in no class, and gives the same for scripts. */
  private static Map<String, Object> report(Unclassified program, Reply reply) {
    String name = program.program();
    Map<String, Object> fields =
        Json.object("program", name, "status", statusOf(program).toString());
    if (program instanceof Refused refused) {
      reply.remark(refused.refusal());
      if (refused.against() != null) {
        reply.remark("  in comparing " + name + " with " + refused.against());
      }
      fields.putAll(Json.object("against", refused.against()));
      fields.putAll(Reply.fieldsOf(refused.refusal()));
    } else if (program instanceof Undecided undecided) {
      String message = undecided.reason().getMessage();
      String against = undecided.against() == null ? "" : " against " + undecided.against();
      reply.remark(name + ": undecided" + against + ": " + message);
      fields.putAll(Json.object("against", undecided.against(), "message", message));
    } else {
      String message = "it differs from itself, since it depends on a value that it never set";
      reply.remark(name + ": " + message);
      reply.remark("  compare it with itself to see which, or try --uninitialised zero");
      fields.put("message", message);
    }
    return fields;
  }

  /** Keeps the certificates, if a folder is named, with an index of them. */
  private static final class Archive implements Classifier.Observer {
    private final Session session;
    private final @Nullable Destination folder;
    private final List<String> programs;
    private final List<Map<String, Object>> certificates = new ArrayList<>();

    Archive(Session session, @Nullable Destination folder, List<String> programs) {
      this.session = session;
      this.folder = folder;
      this.programs = programs;
    }

    @Override
    public Progress begin(String step) {
      return session.begin(step);
    }

    @Override
    public void justified(int left, int right, Result result) {
      if (folder != null) {
        session.progress().enter("certificate");
        String file = (left + 1) + "-" + (right + 1) + "." + result.verdict() + ".json";
        session.outputs().stage(folder, file, result.certificate());
        certificates.add(
            Json.object(
                "file", file,
                "left", programs.get(left),
                "right", programs.get(right),
                "verdict", result.verdict().toString()));
      }
    }

    void finish(Map<String, Object> fields) {
      if (folder != null) {
        Map<String, Object> index = Json.object();
        index.putAll(fields);
        index.put("certificates", certificates);
        session.outputs().stage(folder, "classes.json", Json.line(index).getBytes(UTF_8));
      }
    }
  }
}
