package octopus.gen.trusted.read.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Text;
import org.jspecify.annotations.Nullable;

/**
 * Has Jackson stream JSON into objects that know their place, and take a sixth of the memory of its
 * own tree. The IR of a large program has millions of values.
 */
public final class JsonReader {
  public static final int MAX_DIGITS = 20_000;

  /** The largest integer that is not kept as text. */
  public static final int MAX_INTEGER = 999_999_999;

  private static final int MAX_DEPTH = 1_500;
  private static final int MAX_VALUES = 3_000_000;
  private static final int MAX_SHARED = 100_000;
  private static final int INT_DIGITS = 9;

  /** Older versions of p4c write the strings of a program with no escapes. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .enable(JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH + 2)
                  .maxNumberLength(MAX_DIGITS)
                  .build())
          .build();

  private final String file;
  private final Map<String, String> strings = new HashMap<>();
  private int values;

  private JsonReader(String file) {
    this.file = file;
  }

  /** The one value that the named file holds, as {@link JsonObject} describes, or a refusal. */
  public static @Nullable Object read(String file, byte[] json) {
    return new JsonReader(file).root(json);
  }

  private @Nullable Object root(byte[] json) {
    try (JsonParser parser = FACTORY.createParser(Text.reader(json))) {
      try {
        parser.nextToken();
        Object root = value(parser, 0);
        if (parser.nextToken() != null) {
          throw new Refusal(at(parser), "there is more text after the end of the JSON");
        }
        return root;
      } catch (JsonProcessingException e) {
        String message = e.getOriginalMessage();
        boolean cut = e instanceof JsonEOFException || message.contains("end-of-input");
        throw new Refusal(
            at(parser), "this is not valid JSON: " + (cut ? "it is cut short" : brief(message)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("bytes in memory can always be read", e);
    }
  }

  /** Jackson's messages go on to name its own classes and settings. */
  private static String brief(String message) {
    return message
        .split(" \\((for|consider|not recog|start marker)|, from `|: enable `|: maybe ", -1)[0];
  }

  private @Nullable Object value(JsonParser parser, int depth) throws IOException {
    if (++values > MAX_VALUES) {
      throw new Refusal(
          at(parser), "the JSON has more than the limit of " + MAX_VALUES + " values");
    }
    if (depth > MAX_DEPTH) {
      throw new Refusal(at(parser), "the JSON nests deeper than the limit of " + MAX_DEPTH);
    }
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser, depth);
      case START_ARRAY -> array(parser, depth);
      case VALUE_STRING -> shared(parser.getText());
      case VALUE_NUMBER_INT -> integer(parser);
      // No field that is read takes a fraction, so a rounded constant is refused.
      case VALUE_NUMBER_FLOAT -> Double.NaN;
      case VALUE_TRUE -> true;
      case VALUE_FALSE -> false;
      default -> null;
    };
  }

  /** A large integer stays text until it is wanted, as converting it is slow. */
  private static Object integer(JsonParser parser) throws IOException {
    return parser.getTextLength() <= INT_DIGITS ? (Object) parser.getIntValue() : parser.getText();
  }

  private JsonObject object(JsonParser parser, int depth) throws IOException {
    JsonLocation start = parser.currentTokenLocation();
    List<@Nullable Object> members = new ArrayList<>();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      members.add(name);
      members.add(value(parser, depth + 1));
    }
    return new JsonObject(members.toArray(), start.getLineNr(), start.getColumnNr());
  }

  private List<@Nullable Object> array(JsonParser parser, int depth) throws IOException {
    List<@Nullable Object> elements = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      elements.add(value(parser, depth + 1));
    }
    return elements;
  }

  private String shared(String text) {
    String earlier =
        strings.size() < MAX_SHARED ? strings.putIfAbsent(text, text) : strings.get(text);
    return earlier == null ? text : earlier;
  }

  private Position at(JsonParser parser) {
    JsonLocation location = parser.currentLocation();
    return new Position(file, location.getLineNr(), location.getColumnNr());
  }
}
