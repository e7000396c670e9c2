package octopus.gen.app;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Result;
import octopus.gen.app.compare.Sources;
import octopus.gen.app.compare.Subject;
import octopus.gen.app.compare.Verdict;
import octopus.gen.present.explain.Differences;
import octopus.gen.present.report.Page;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.translate.claim.Level;
import org.jspecify.annotations.Nullable;

/**
 * A comparison's verdict, with what it rests on and what it leaves out.
 *
 * @param differences null if the claim holds
 */
record Finding(Request request, Result result, @Nullable Differences differences) {
  Reply reply(Console console) {
    Verdict verdict = result.verdict();
    Reply reply = new Reply(differences == null ? Status.OK : Status.DIFFERENT);
    reply.text(console.painted(verdict.toString(), differences == null));
    reply.line(verdict == Verdict.CONDITIONAL ? ": equivalent under the conditions below" : "");
    for (String line : scope()) {
      reply.line(line);
    }
    reply.fields(fields());
    if (differences != null) {
      reply.text(differences.text(console.hasColour()));
      reply.fields(differences.json());
    }
    return reply;
  }

  Page.Heading heading() {
    return new Page.Heading(
        request.left().program(), request.right().program(), result.verdict().toString(), scope());
  }

  private List<String> scope() {
    Claim claim = result.problem().claim();
    Level level = Level.of(request.question().compare());
    List<String> lines = new ArrayList<>();
    lines.add(Scope.of(level, !request.question().require().isEmpty()));
    for (Claim.Option option : claim.options()) {
      if (!option.name().equals("compare")) {
        // A formula keeps its lines, or a comment in it would seem to swallow the rest.
        String start = "  --" + option.name() + " ";
        for (String line : option.value().replace('\t', ' ').split("\n", -1)) {
          lines.add(start + line);
          start = " ".repeat(start.length());
        }
      }
    }
    for (Claim.Omission omission : claim.notCompared()) {
      lines.add("  not compared: " + omission.path() + " (" + omission.reason() + ")");
    }
    return lines;
  }

  private Map<String, Object> fields() {
    Claim claim = result.problem().claim();
    List<Map<String, Object>> options = new ArrayList<>();
    for (Claim.Option option : claim.options()) {
      options.add(Json.object("name", option.name(), "value", option.value()));
    }
    List<Map<String, Object>> omissions = new ArrayList<>();
    for (Claim.Omission omission : claim.notCompared()) {
      omissions.add(Json.object("path", omission.path(), "reason", omission.reason()));
    }
    return Json.object(
        "verdict", result.verdict().toString(),
        "left", side(request.left(), result.problem().left(), result.left()),
        "right", side(request.right(), result.problem().right(), result.right()),
        "compared", request.question().compare(),
        "options", options,
        "notCompared", omissions,
        "differences", List.of());
  }

  private static Map<String, Object> side(Subject subject, Automaton automaton, Sources sources) {
    return Json.object(
        "program", subject.program(), "parser", automaton.parser(), "revision", sources.revision());
  }
}
