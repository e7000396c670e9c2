package octopus.gen.trusted.model.certificate;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;

/** Puts each term, variable, state and TGF on a line of its own, so that certificates diff well. */
final class Layout extends MinimalPrettyPrinter {
  @Override
  public void beforeObjectEntries(JsonGenerator json) throws IOException {
    breakLine(json, 0);
  }

  @Override
  public void beforeArrayValues(JsonGenerator json) throws IOException {
    breakLine(json, 0);
  }

  @Override
  public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
    json.writeRaw(',');
    breakLine(json, 0);
  }

  @Override
  public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
    writeObjectEntrySeparator(json);
  }

  @Override
  public void writeEndObject(JsonGenerator json, int entries) throws IOException {
    if (entries > 0) {
      breakLine(json, 1);
    }
    json.writeRaw('}');
  }

  @Override
  public void writeEndArray(JsonGenerator json, int values) throws IOException {
    if (values > 0) {
      breakLine(json, 1);
    }
    json.writeRaw(']');
  }

  private static void breakLine(JsonGenerator json, int outdent) throws IOException {
    JsonStreamContext context = json.getOutputContext();
    int depth = context.getNestingDepth();
    if (depth <= 2 || (depth == 3 && context.getParent().inObject())) {
      json.writeRaw("\n   ", 0, 1 + depth - outdent);
    }
  }
}
