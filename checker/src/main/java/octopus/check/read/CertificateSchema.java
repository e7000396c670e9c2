package octopus.check.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Error;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The JSON Schema of format version 1. */
public final class CertificateSchema {
  private static final String RESOURCE = "/octopus/schema/certificate-1.schema.json";

  private final Schema schema;

  /** Loads the schema, which is slow enough to be worth doing before the input is there. */
  public CertificateSchema() {
    SchemaRegistryConfig config =
        SchemaRegistryConfig.builder().failFast(true).locale(Locale.ENGLISH).build();
    try (InputStream in = CertificateSchema.class.getResourceAsStream(RESOURCE)) {
      schema =
          SchemaRegistry.withDefaultDialect(
                  SpecificationVersion.DRAFT_2020_12,
                  builder -> builder.schemaRegistryConfig(config))
              .getSchema(StrictJson.read(Objects.requireNonNull(in, RESOURCE)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    schema.initializeValidators();
  }

  /** Throws {@link Unreadable} unless the JSON fits the schema. */
  public void validate(JsonNode json) {
    if (!json.path("format").asText().equals("octopus-certificate")) {
      throw new Unreadable("not a certificate: \"format\" is not \"octopus-certificate\"");
    }
    JsonNode version = json.path("version");
    if (version.isInt() && version.intValue() != 1) {
      throw new Unreadable(
          "unknown format version " + version.intValue() + ": this checker reads version 1");
    }
    if (json.has("proof") == json.has("counterexample")) {
      throw new Unreadable("a certificate has exactly one of \"proof\" and \"counterexample\"");
    }
    List<Error> errors = schema.validate(json);
    if (!errors.isEmpty()) {
      String place = errors.get(0).getInstanceLocation().toString();
      throw new Unreadable(
          "does not fit the schema at "
              + (place.isEmpty() ? "the top level" : place)
              + ": "
              + errors.get(0).getMessage());
    }
  }
}
