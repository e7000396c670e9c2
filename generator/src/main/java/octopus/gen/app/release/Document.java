package octopus.gen.app.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/**
 * A value read from YAML or JSON that remembers where its parts were written.
 *
 * @param position of the key under which it stands, or else its own
 * @param parts an object's members by key, or an array's items by index
 */
record Document(JsonNode json, Position position, Map<String, Document> parts) {
  /** A manifest nests five deep, or a little more with YAML's merges. */
  private static final int MAX_DEPTH = 32;

  static Document scalar(JsonNode json, Position position) {
    return new Document(json, position, Map.of());
  }

  static Document array(List<Document> items, Position position) {
    ArrayNode json = JsonNodeFactory.instance.arrayNode();
    Map<String, Document> parts = new LinkedHashMap<>();
    for (Document item : items) {
      parts.put(Integer.toString(json.size()), item);
      json.add(item.json);
    }
    return new Document(json, position, parts);
  }

  static Document object(Map<String, Document> members, Position position) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    members.forEach((key, member) -> json.set(key, member.json));
    return new Document(json, position, members);
  }

  /** Adds a member of an object, or refuses a key that it already has. */
  static void addMember(Map<String, Document> members, String key, Position at, Document value) {
    Document earlier = members.put(key, new Document(value.json, at, value.parts));
    if (earlier != null) {
      throw new Refusal(
          at,
          "the key '" + key + "' is given twice",
          "it is also on line " + earlier.position.line() + "; several values go in one list");
    }
  }

  static void requireShallow(int depth, Position position) {
    if (depth > MAX_DEPTH) {
      throw new Refusal(position, "this is nested more than " + MAX_DEPTH + " deep");
    }
  }

  /** The part with the key or index, or this if there is none. */
  Document partOrSelf(String key) {
    return parts.getOrDefault(key, this);
  }

  /** The values of the members with these keys, each one or a list, in the order written. */
  List<String> texts(String... keys) {
    List<String> texts = new ArrayList<>();
    for (Map.Entry<String, JsonNode> member : json.properties()) {
      if (List.of(keys).contains(member.getKey())) {
        JsonNode value = member.getValue();
        for (JsonNode item : value.isArray() ? value : List.of(value)) {
          texts.add(item.asText());
        }
      }
    }
    return texts;
  }
}
