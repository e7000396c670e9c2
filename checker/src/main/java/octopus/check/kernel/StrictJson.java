package octopus.check.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;

/**
 * Reads one JSON object in UTF-8, with no duplicate key, no fraction and nothing after it. The
 * limits keep the largest tree within a heap of 512 MiB.
 */
public final class StrictJson {
  private static final int MAX_BYTES = 64 << 20;
  private static final int MAX_TOKENS = 5_000_000;
  private static final int MAX_DEPTH = 32;

  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final JsonFactory PARSERS =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxTokenCount(MAX_TOKENS)
                  .maxNestingDepth(MAX_DEPTH)
                  .build())
          .build();

  /** The validator prints each word of an enum, for which Jackson would start an object mapper. */
  private static final class Text extends TextNode {
    Text(String text) {
      super(text);
    }

    @Override
    public String toString() {
      return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(textValue())) + '"';
    }
  }

  private StrictJson() {}

  /** Throws {@link Unreadable}, with the place and the cause, for anything else. */
  public static JsonNode read(InputStream in) throws IOException {
    try (JsonParser parser = PARSERS.createParser(text(in))) {
      try {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
          throw error(parser, parser.hasCurrentToken() ? "not a JSON object" : "it is empty");
        }
        JsonNode object = value(parser);
        if (parser.nextToken() != null) {
          throw error(parser, "there is text after the JSON object");
        }
        return object;
      } catch (StreamConstraintsException e) {
        throw error(parser, "past a limit: " + withoutInternals(e));
      } catch (JsonProcessingException e) {
        throw error(parser, "not JSON: " + withoutInternals(e));
      }
    }
  }

  /** Jackson's own decoder takes overlong forms, so that a key could hide from other readers. */
  private static String text(InputStream in) throws IOException {
    try (in) {
      ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(MAX_BYTES + 1));
      if (bytes.limit() > MAX_BYTES) {
        throw new Unreadable("past a limit: Document length exceeds 64 MiB");
      }
      try {
        String text = UTF_8.newDecoder().decode(bytes).toString();
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
      } catch (CharacterCodingException e) {
        throw new Unreadable("byte " + (bytes.position() + 1) + ": the text is not UTF-8");
      }
    }
  }

  /** Recurses no deeper than {@link #MAX_DEPTH}. An object mapper takes far longer to start. */
  private static JsonNode value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        ObjectNode object = NODES.objectNode();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
          if (object.has(key)) {
            throw error(parser, "duplicate key '" + key + "'");
          }
          parser.nextToken();
          object.set(key, value(parser));
        }
        yield object;
      }
      case START_ARRAY -> {
        ArrayNode array = NODES.arrayNode(3);
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          array.add(value(parser));
        }
        yield array;
      }
      case VALUE_NUMBER_INT ->
          parser.getNumberType() == JsonParser.NumberType.INT
              ? NODES.numberNode(parser.getIntValue())
              : NODES.numberNode(parser.getBigIntegerValue());
      case VALUE_STRING -> new Text(parser.getText());
      case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
      case VALUE_NULL -> NODES.nullNode();
      default -> throw error(parser, parser.getText() + " is not written as an integer");
    };
  }

  /** Drops Jackson's advice to programmers. */
  private static String withoutInternals(JsonProcessingException e) {
    return e.getOriginalMessage()
        .replaceAll(
            ", from `[^`]*`|( \\([^(]*\\[Source: |: enable `| \\(consider |: maybe a ).*", "");
  }

  private static Unreadable error(JsonParser parser, String cause) {
    JsonLocation at = parser.currentLocation();
    return new Unreadable("line " + at.getLineNr() + ", column " + at.getColumnNr() + ": " + cause);
  }
}
