package octopus.gen.present.packet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Text;

/**
 * Reads packets from JSON objects. They are usually one a line, but a formatter may have spread
 * them over lines or put them in an array.
 */
final class PacketLines {
  private static final String FORM =
      "each line is an object such as {\"packet\": \"45 00\", \"inputs\": {\"meta.port\": 1}}";

  private final String file;
  private final JsonParser json;

  private PacketLines(String file, JsonParser json) {
    this.file = file;
    this.json = json;
  }

  static void read(String file, InputStream in, Predicate<Sample> taker) throws IOException {
    if (Capture.begins(in)) {
      throw new Refusal(Position.of(file), "this is a packet capture", "give it with --pcap");
    }
    JsonFactory factory =
        JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();
    try (JsonParser json = factory.createParser(new WithoutMarks(Text.reader(in)))) {
      new PacketLines(file, json).all(taker);
    }
  }

  /** Files that were joined end to end have a byte-order mark at each seam. */
  private static final class WithoutMarks extends FilterReader {
    WithoutMarks(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int from, int most) throws IOException {
      int count = super.read(buffer, from, most);
      for (int i = from; i < from + count; i++) {
        buffer[i] = buffer[i] == 0xFEFF ? ' ' : buffer[i];
      }
      return count;
    }
  }

  private void all(Predicate<Sample> taker) throws IOException {
    boolean any = false;
    try {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        boolean opensList =
            token == JsonToken.START_ARRAY && json.getParsingContext().getNestingDepth() == 1;
        if (!opensList && token != JsonToken.END_ARRAY) {
          any = true;
          if (!taker.test(sample())) {
            return;
          }
        }
      }
    } catch (JsonProcessingException e) {
      String cause = String.valueOf(e.getOriginalMessage());
      boolean ended = e instanceof JsonEOFException || cause.contains("end-of-input");
      int aside = cause.indexOf(" (for ");
      throw new Refusal(
          at(e.getLocation() == null ? json.currentLocation() : e.getLocation()),
          ended
              ? "the file ends in the middle of a packet"
              : "this is not valid JSON: " + (aside < 0 ? cause : cause.substring(0, aside)),
          FORM);
    }
    if (!any) {
      throw new Refusal(Position.of(file), "the file holds no packet", FORM);
    }
  }

  private Sample sample() throws IOException {
    Position position = here();
    require(JsonToken.START_OBJECT, "this is not a JSON object");
    Packet packet = null;
    Map<String, BigInteger> inputs = new LinkedHashMap<>();
    Map<String, String> members = new LinkedHashMap<>();
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      JsonToken value = json.nextToken();
      if (key.equals("packet")) {
        require(JsonToken.VALUE_STRING, "\"packet\" must be a string of hex digits");
        packet = Hex.packet(here(), json.getText());
      } else if (key.equals("inputs") && value != JsonToken.VALUE_NULL) {
        require(JsonToken.START_OBJECT, "\"inputs\" must be an object");
        for (String path = json.nextFieldName(); path != null; path = json.nextFieldName()) {
          if (json.nextToken() == JsonToken.VALUE_STRING && isName(json.getText().strip())) {
            members.put(path, json.getText().strip());
          } else {
            inputs.put(path, number(path));
          }
        }
      } else if (value != JsonToken.VALUE_NULL && isMisspeltInputs(key)) {
        throw new Refusal(position, "\"" + key + "\" is not read; did you mean \"inputs\"?");
      } else {
        json.skipChildren();
      }
    }
    if (packet == null) {
      throw new Refusal(position, "this object has no \"packet\"", FORM);
    }
    return new Sample(position, packet, packet.length(), inputs, members);
  }

  /** Other keys are passed over, so this slip would silently run with every input at zero. */
  private static boolean isMisspeltInputs(String key) {
    return key.strip().equalsIgnoreCase("input") || key.strip().equalsIgnoreCase("inputs");
  }

  private static boolean isName(String text) {
    return !text.isEmpty() && (Character.isLetter(text.charAt(0)) || text.charAt(0) == '_');
  }

  private BigInteger number(String path) throws IOException {
    JsonToken token = json.currentToken();
    if (token == JsonToken.VALUE_TRUE || token == JsonToken.VALUE_FALSE) {
      return token == JsonToken.VALUE_TRUE ? BigInteger.ONE : BigInteger.ZERO;
    }
    String text = json.getText().strip();
    try {
      if (token == JsonToken.VALUE_NUMBER_FLOAT && text.endsWith(".0")) {
        return new BigInteger(text.substring(0, text.length() - 2));
      }
      return text.regionMatches(true, 0, "0x", 0, 2)
          ? new BigInteger(text.substring(2), 16)
          : new BigInteger(text);
    } catch (NumberFormatException e) {
      throw new Refusal(
          here(),
          "the input '" + path + "' is not a whole number",
          "write it as 42, \"0x2a\", true, false or the name of an enum's member");
    }
  }

  private void require(JsonToken token, String otherwise) {
    if (json.currentToken() != token) {
      throw new Refusal(here(), otherwise, FORM);
    }
  }

  private Position here() {
    return at(json.currentTokenLocation());
  }

  private Position at(JsonLocation location) {
    return new Position(
        file, Math.max(0, location.getLineNr()), Math.max(0, location.getColumnNr()));
  }
}
