package octopus.check.tool;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/**
 * The informative fields of a certificate. They have no part in any rule, so the kernel skips them.
 *
 * @param options each as a line of text
 * @param notCompared each as a line of text
 */
record Notes(Origin left, Origin right, List<String> options, List<String> notCompared) {
  /** What an automaton is said to be made from. */
  record Origin(String parser, List<Source> sources) {}

  /** A file that was read. */
  record Source(String path, String sha256, boolean builtIn) {}

  /** The notes of a certificate that fits its schema. They do not keep its tree in memory. */
  static Notes of(JsonNode certificate) {
    JsonNode claim = certificate.get("claim");
    return new Notes(
        origin(certificate.get("left")),
        origin(certificate.get("right")),
        lines(claim.get("options"), "name", " ", "value"),
        lines(claim.get("notCompared"), "path", ": ", "reason"));
  }

  /** A state's file and line, as far as they are given. */
  static String position(JsonNode state) {
    return state.path("file").asText()
        + (state.has("line") ? ":" + state.get("line").asText() : "");
  }

  private static Origin origin(JsonNode automaton) {
    List<Source> sources = new ArrayList<>();
    for (JsonNode it : automaton.get("sources")) {
      boolean builtIn = it.path("builtIn").asBoolean();
      sources.add(new Source(it.get("path").asText(), it.get("sha256").asText(), builtIn));
    }
    return new Origin(automaton.get("parser").asText(), sources);
  }

  private static List<String> lines(JsonNode items, String first, String between, String second) {
    List<String> lines = new ArrayList<>();
    for (JsonNode item : items) {
      lines.add(item.get(first).asText() + between + item.get(second).asText());
    }
    return lines;
  }
}
