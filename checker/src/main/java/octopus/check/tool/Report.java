package octopus.check.tool;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The result of a run. Every line that it prints is escaped here, and only the headline starts in
 * the first column, so nothing in a certificate can pass for a verdict.
 */
final class Report {
  /** How a run ends. */
  enum Status {
    VALID(0),
    INVALID(1),
    ERROR(2),
    UNDECIDED(3);

    final int exitCode;

    Status(int exitCode) {
      this.exitCode = exitCode;
    }

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  final Status status;
  private final String message;

  /** Lines that go under the headline, for people. */
  final List<String> details = new ArrayList<>();

  final List<String> warnings = new ArrayList<>();
  final List<String> listing = new ArrayList<>();

  /** More of the result for scripts: strings, and lists and maps of them. */
  final Map<String, Object> fields = new LinkedHashMap<>();

  Report(Status status, String message) {
    this.status = status;
    this.message = Text.abbreviate(message, 2000);
  }

  void printText(PrintStream out, PrintStream err) {
    listing.forEach(line -> out.println("  " + Text.escape(line)));
    PrintStream stream = status == Status.VALID || status == Status.INVALID ? out : err;
    stream.println(status.label() + ": " + Text.escape(message));
    details.forEach(line -> stream.println("  " + Text.escape(line)));
    warnings.forEach(warning -> err.println("warning: " + Text.escape(warning)));
    out.flush();
  }

  void printJson(PrintStream out) {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("valid", status == Status.VALID);
    all.put("status", status.label());
    all.put("message", message);
    all.putAll(fields);
    all.put("warnings", warnings);
    if (!listing.isEmpty()) {
      all.put("listing", listing);
    }
    StringWriter text = new StringWriter();
    JsonFactory factory = JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    try (JsonGenerator json = factory.createGenerator(text)) {
      write(all, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.println(text);
    out.flush();
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        json.writeFieldName(field.getKey().toString());
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(item, json);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
