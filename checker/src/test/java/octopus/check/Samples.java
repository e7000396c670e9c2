package octopus.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The conformance suite, and JSON for tests that change its certificates. */
public final class Samples {
  public static final Path FOLDER = Path.of("..", "schema", "samples");
  public static final ObjectMapper JSON = new ObjectMapper();

  private Samples() {}

  public static List<JsonNode> index() {
    return read("index.json").get("samples").valueStream().toList();
  }

  public static ObjectNode read(String file) {
    try {
      return parse(Files.readString(FOLDER.resolve(file)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static ObjectNode parse(String text) {
    try {
      return (ObjectNode) JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds a term to a certificate's table, and gives its index. */
  public static int term(ObjectNode certificate, Object... entry) {
    ArrayNode terms = certificate.withArrayProperty("terms");
    terms.add(JSON.<JsonNode>valueToTree(entry));
    return terms.size() - 1;
  }

  /** The object at a JSON pointer. */
  public static ObjectNode at(JsonNode json, String pointer) {
    return (ObjectNode) json.at(pointer);
  }
}
