package octopus.gen.app.release;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads JSON, which the YAML reader will not do where it is indented with tabs. */
final class JsonSyntax {
  private final String file;
  private final JsonParser parser;

  private JsonSyntax(String file, JsonParser parser) {
    this.file = file;
    this.parser = parser;
  }

  /** The text begins with a value. */
  static Document read(String file, String text) {
    try (JsonParser parser = new ObjectMapper().createParser(text)) {
      JsonSyntax syntax = new JsonSyntax(file, parser);
      parser.nextToken();
      Document document = syntax.value(0);
      if (parser.nextToken() != null) {
        throw new Refusal(syntax.here(), "there is text after the manifest");
      }
      return document;
    } catch (JsonProcessingException e) {
      // Jackson goes on to name its own settings, which a user cannot change.
      String cause =
          e.getOriginalMessage()
              .split(" \\((start marker|for \\w+ starting)|: (maybe|enable) ", 2)[0];
      throw new Refusal(position(file, e.getLocation()), "this is not JSON: " + cause);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Document value(int depth) throws IOException {
    Position position = here();
    Document.requireShallow(depth, position);
    if (parser.isExpectedStartArrayToken()) {
      List<Document> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(depth + 1));
      }
      return Document.array(items, position);
    }
    if (parser.isExpectedStartObjectToken()) {
      Map<String, Document> members = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        Position at = here();
        parser.nextToken();
        Document.addMember(members, key, at, value(depth + 1));
      }
      return Document.object(members, position);
    }
    JsonNode scalar = parser.readValueAsTree();
    return Document.scalar(scalar, position);
  }

  private Position here() {
    return position(file, parser.currentTokenLocation());
  }

  private static Position position(String file, @Nullable JsonLocation location) {
    return location == null
        ? Position.of(file)
        : new Position(file, location.getLineNr(), location.getColumnNr());
  }
}
