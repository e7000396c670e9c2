package octopus.gen.app.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Error;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import com.networknt.schema.path.NodePath;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import octopus.gen.trusted.read.source.Refusal;

/** Validates a manifest against its JSON Schema, and words what is wrong for a person. */
final class ManifestSchema {
  /** Each version only adds keys, so the last takes every manifest. */
  private static final String RESOURCE = "/octopus/schema/manifest-3.schema.json";

  private ManifestSchema() {}

  static void validate(Document manifest) {
    JsonNode schema = load();
    SchemaRegistryConfig config =
        SchemaRegistryConfig.builder().failFast(true).locale(Locale.ENGLISH).build();
    List<Error> errors =
        SchemaRegistry.withDefaultDialect(
                SpecificationVersion.DRAFT_2020_12, builder -> builder.schemaRegistryConfig(config))
            .getSchema(schema)
            .validate(manifest.json());
    if (!errors.isEmpty()) {
      throw refusal(errors.get(0), manifest, schema);
    }
  }

  private static Refusal refusal(Error error, Document manifest, JsonNode schema) {
    Document part = manifest;
    String subject = "the manifest";
    NodePath path = error.getInstanceLocation();
    for (int i = 0; i < path.getNameCount(); i++) {
      String step = path.getElement(i).toString();
      String item = i == 1 ? "a check" : "an item of " + subject;
      subject = part.json().isArray() ? item : "'" + step + "'";
      part = part.partOrSelf(step);
    }
    return switch (error.getKeyword()) {
      case "additionalProperties" -> {
        String keys = path.getNameCount() == 0 ? "" : "/properties/checks/items";
        List<String> known = new ArrayList<>();
        schema.at(keys + "/properties").fieldNames().forEachRemaining(known::add);
        yield new Refusal(
            part.partOrSelf(error.getProperty()).position(),
            subject + " has no key '" + error.getProperty() + "'",
            "its keys are " + String.join(", ", known));
      }
      case "not" ->
          new Refusal(
              part.position(),
              "'" + part.json().asText() + "' is not safe as the name of a folder",
              "letters, digits, '-' and '_' are, apart from device names such as NUL");
      default -> new Refusal(part.position(), subject + " " + fault(error, part.json()));
    };
  }

  private static String fault(Error error, JsonNode value) {
    JsonNode rule = error.getSchemaNode();
    if (value.isNull()) {
      return "is empty";
    }
    return switch (error.getKeyword()) {
      case "required" -> "needs '" + error.getProperty() + "'";
      case "minLength", "minItems" -> "is empty";
      case "maxLength" -> "has more than " + rule + " characters";
      case "exclusiveMinimum" -> "must be above " + rule;
      case "maximum" -> "must be at most " + rule;
      case "enum", "type" -> "must be " + alternatives(rule);
      default -> error.getMessage();
    };
  }

  private static String alternatives(JsonNode rule) {
    List<String> words = new ArrayList<>();
    for (JsonNode word : rule.isArray() ? rule : List.of(rule)) {
      words.add(
          switch (word.asText()) {
            case "string" -> "text";
            case "number" -> "a number";
            case "boolean" -> "a truth value";
            case "array" -> "a list";
            case "object" -> "keys with values";
            default -> word.asText();
          });
    }
    String last = words.remove(words.size() - 1);
    return words.isEmpty() ? last : String.join(", ", words) + " or " + last;
  }

  private static JsonNode load() {
    try (InputStream in = ManifestSchema.class.getResourceAsStream(RESOURCE)) {
      return new ObjectMapper().readTree(Objects.requireNonNull(in, RESOURCE));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
