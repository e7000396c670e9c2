package octopus.gen.trusted.compare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * The two automata and the claim of a pair, apart from the sources that they came from. Evidence
 * for a statement is evidence for every pair that has an equal one, and this is the only ground on
 * which a verdict passes from some sources to others.
 *
 * @param json a certificate that has no sources and no evidence
 */
public record Statement(String json) {
  private static final List<String> COMPARED =
      List.of(
          "/left/store",
          "/left/start",
          "/left/states",
          "/right/store",
          "/right/start",
          "/right/states",
          "/claim/assume",
          "/claim/bothAccept",
          "/claim/bothReject",
          "/claim/disagree");

  /**
   * Whether a certificate of any release, which must be well-formed JSON, is about this statement.
   * The terms of the automata and the claim are numbered first, and a term refers only to earlier
   * ones. So this statement's table must begin the certificate's, whose evidence may add to it.
   */
  public boolean isThatOf(byte[] certificate) {
    JsonNode own;
    JsonNode other;
    try {
      ObjectMapper mapper = new ObjectMapper();
      own = withoutLines(mapper.readTree(json));
      other = withoutLines(mapper.readTree(certificate));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<JsonNode> terms = own.path("terms").valueStream().toList();
    return COMPARED.stream().allMatch(part -> own.at(part).equals(other.at(part)))
        && other.path("inputs").properties().containsAll(own.path("inputs").properties())
        && other.path("functions").properties().containsAll(own.path("functions").properties())
        && other.path("terms").valueStream().limit(terms.size()).toList().equals(terms);
  }

  /** Where a state was written is no part of what it does. */
  private static JsonNode withoutLines(JsonNode certificate) {
    for (String states : List.of("/left/states", "/right/states")) {
      for (JsonNode state : certificate.at(states)) {
        if (state instanceof ObjectNode object) {
          object.remove(List.of("file", "line"));
        }
      }
    }
    return certificate;
  }
}
